import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { int, list, onChange, readOnly, record, snapshot, string, update } from '../../index.ts';
import { bareStore, configure, fullStore, type Entries } from '../../store/test-store.fixture.ts';

const plain = (config: any) => (snapshot(config) as any).r;

it('has the names of all stores, each value by precedence', () => {
  const { r } = configure(
    { r: record(int()) },
    { 'r.Zed': '1', 'r.a': '2' },
    { 'R:ZED': '8', 'r.m': '3' },
  );
  expect(Object.entries(r)).toEqual([
    ['Zed', 1],
    ['a', 2],
    ['m', 3],
  ]);
});

it.each(['Microsoft.AspNetCore', 'https://a.io', 'a b', 'größe', 'toString', 'length'])(
  'keeps the name %s whole',
  (name) => {
    expect(Object.entries(configure({ r: record(int()) }, { [`r.${name}`]: '1' }).r)).toEqual([
      [name, 1],
    ]);
    expect(plain(configure({ r: record({ port: int() }) }, { [`r.${name}.port`]: '1' }))).toEqual({
      [name]: { port: 1 },
    });
    expect(
      plain(
        configure({ r: record(list(int())) }, { [`r.${name}[0]`]: '1', [`r.${name}.$l`]: '1' }),
      ),
    ).toEqual({ [name]: [1] });
  },
);

it('keeps the order of names that look like numbers', () => {
  expect(Object.keys(configure({ r: record(string()) }, { 'r.500': 'a', 'r.404': 'b' }).r)).toEqual(
    ['500', '404'],
  );
});

it('tells a name from a longer one that starts with it', () => {
  const config = configure(
    { r: record(string()) },
    { 'r.Microsoft': 'a', 'r.Microsoft.AspNetCore': 'b' },
  );
  expect(plain(config)).toEqual({ Microsoft: 'a', 'Microsoft.AspNetCore': 'b' });
});

it('looks a name up in any case', () => {
  const { r } = configure({ r: record(int()) }, { 'r.Web': '1' });
  expect([r.WEB, 'web' in r, r.other, 'other' in r]).toEqual([1, true, undefined, false]);
});

it('merges the members of an entry across stores', () => {
  const schema = {
    r: record({ host: string(), port: int({ default: 80 }), tls: { cert: string() } }),
  };
  expect(
    plain(configure(schema, { 'r.a.host': 'x' }, { 'r.A.host': 'y', 'r.A.tls.cert': 'c' })),
  ).toEqual({
    a: { host: 'x', port: 80, tls: { cert: 'c' } },
  });
});

it('nests in a record', () => {
  expect(
    plain(configure({ r: record(record(int())) }, { 'r.a.x': '1', 'r.a.y': '2', 'r.b.x': '3' })),
  ).toEqual({ a: { x: 1, y: 2 }, b: { x: 3 } });
});

it('uses its default only when no store has a name', () => {
  expect(plain(configure({ r: record(int(), { default: { a: 1 } }) }, { 'r.b': '2' }))).toEqual({
    b: 2,
  });
});

it('lets a store without keys override a name that another store lists', () => {
  expect(plain(configure({ r: record(int()) }, bareStore({ 'r.a': '9' }), { 'r.a': '1' }))).toEqual(
    { a: 9 },
  );
});

it('reports bad text under the key of its name', () => {
  expect(thrownBy(() => configure({ r: record(int()) }, { 'r.a': 'x' })).problems).toMatchObject([
    { key: 'r.a', source: 'test:r.a' },
  ]);
});

it('follows its stores, also through a reference taken earlier', () => {
  const store = fullStore({ 'r.a': '1' });
  const { r } = configure({ r: record(int()) }, store);
  store.change({ 'r.a': null, 'r.b': '2' });
  expect({ ...r }).toEqual({ b: 2 });
});

it('refuses every change unless it is writable', () => {
  const store = fullStore({ 'r.a': '1' });
  const config = configure({ r: record(int()) }, store);
  for (const change of [
    () => (config.r.a = 2),
    () => (config.r.b = 2),
    () => delete config.r.a,
    () => (config.r = {}),
  ]) {
    expect(thrownBy(change).code).toBe('NOT_WRITABLE');
  }
  expect(store.writes).toEqual([]);
});

describe('a writable record', () => {
  function open(entries: Entries, item: any = int({ min: 0 })) {
    const store = fullStore(entries);
    return { store, config: configure({ r: record(item, { writable: true }) }, store) };
  }

  it('takes assignment and delete of a name, in any case', () => {
    const { store, config } = open({ 'r.A': '1', 'r.b': '2', 'r.c': '3' });
    config.r.a = 5;
    config.r.New = 6;
    delete config.r.B;
    config.r.c = null;
    expect(store.held()).toEqual({ 'r.A': '5', 'r.New': '6' });
    expect({ ...config.r }).toEqual({ A: 5, New: 6 });
  });

  it('is replaced whole by assignment, as one change', () => {
    const { store, config } = open({ 'r.a': '1', rest: 'kept' });
    const changed: string[] = [];
    onChange(config, ({ key }) => changed.push(key));
    config.r = { b: 2, c: 3 };
    expect(store.held()).toEqual({ rest: 'kept', 'r.b': '2', 'r.c': '3' });
    expect(changed).toEqual(['r']);
  });

  it('can be assigned to itself', () => {
    const { store, config } = open({ 'r.a': '1' });
    const { r } = config;
    config.r = r;
    expect(store.held()).toEqual({ 'r.a': '1' });
  });

  it.each([
    ['single values', int(), '', 3],
    ['groups', { port: int() }, '.port', { port: 3 }],
    ['lists', list(int()), '', [3]],
  ])('of %s leaves a longer name alone when a shorter one changes', (_, item, member, value) => {
    const { config } = open({ [`r.a${member}`]: '1', [`r.a.b${member}`]: '2' }, item);
    config.r.a = value;
    expect(Object.keys(config.r).sort()).toEqual(['a', 'a.b']);
    delete config.r.a;
    expect(Object.keys(config.r)).toEqual(['a.b']);
  });

  it('replaces the members of an entry', () => {
    const { store, config } = open(
      { 'r.a.host': 'x', 'r.a.port': '1' },
      { host: string(), port: int() },
    );
    config.r.a = { host: null, port: 2 };
    expect(store.held()).toEqual({ 'r.a.port': '2' });
  });

  it('gives a store a name with dots as one segment', () => {
    const { store, config } = open({});
    config.r['a.io'] = 1;
    expect(store.batches[0]!.at(-1)).toMatchObject({
      key: 'r.a.io',
      path: ['r', 'a.io'],
      text: '1',
      type: 'int',
    });
  });

  it('does not copy the names of another store', () => {
    const store = fullStore();
    const config = configure(
      { r: record(int(), { writable: true }) },
      store,
      readOnly(fullStore({ 'r.a': '1' })),
    );
    config.r.b = 2;
    expect(store.held()).toEqual({ 'r.b': '2' });
  });

  it('takes __proto__ as a name', () => {
    const { config } = open({});
    config.r['__proto__'] = 1;
    expect(Object.entries(config.r)).toEqual([['__proto__', 1]]);
  });

  it.each<[string, (config: any) => unknown]>([
    ['a value out of bounds', (config) => (config.r.a = -1)],
    ['one bad value among good ones', (config) => (config.r = { b: 1, c: 'x' })],
    ['an array', (config) => (config.r = [1])],
    ['a Map', (config) => (config.r = new Map([['b', 1]]))],
    ['an empty name', (config) => (config.r[''] = 1)],
    ['two names that are one key', (config) => (config.r = { b: 1, B: 2 })],
  ])('refuses %s and writes nothing', (_, change) => {
    const { store, config } = open({ 'r.a': '1' });
    expect(thrownBy(() => change(config)).code).toBe('INVALID_VALUE');
    expect(store.writes).toEqual([]);
  });
});

it.each(['r.a.tokn', 'r.a.example.tokn'])(
  'has an entry for %s, which has no declared member',
  (key) => {
    const schema = { r: record({ token: string({ required: true }) }) };
    expect(thrownBy(() => configure(schema, { [key]: 'x' })).message).toContain(
      `${key.replace('tokn', 'token')}: is required; add it to test. Found test:${key}.`,
    );
  },
);

it.each([
  [
    { port: int() },
    { 'r.a.port': '1', 'r.a.note': 'x', 'r.b.port': '2', 'r.b.note': 'y' },
    { a: { port: 3 } },
    { 'r.a.port': '3', 'r.a.note': 'x' },
  ],
  [int(), { 'r.a': '', 'r.b': '2' }, { c: 3 }, { 'r.a': '', 'r.c': '3' }],
])(
  'keeps on a save what it did not read, but for the entries that go: case %#',
  (item, before, value, after) => {
    const store = fullStore(before as Entries);
    configure({ r: record(item, { writable: true }) }, store).r = value;
    expect(store.held()).toEqual(after);
  },
);

it('refuses a dotted name in a record of records, where a store would split it', () => {
  const config = configure({ r: record(record(int()), { writable: true }) }, {});
  expect(thrownBy(() => (config.r['a.b'] = { c: 1 })).code).toBe('INVALID_VALUE');
});

describe('a variable in capitals', () => {
  const open = (variables: Entries, file: Entries) => {
    const env = fullStore(variables, { prefix: '' });
    const schema = { r: record({ host: string(), pass: string() }, { writable: true }) };
    return { env, config: configure(schema, env, readOnly(fullStore(file))) };
  };

  it.each([
    ['MAIN', 'main'],
    ['EU_WEST', 'eu-west'],
    ['EU_WEST', 'euWest'],
    ['A_EXAMPLE', 'a.example'],
  ])('%s fills the entry %s of another store, and takes its writes', (variable, name) => {
    const { env, config } = open({ [`r.${variable}.pass`]: 'p' }, { [`r.${name}.host`]: 'h' });
    expect(plain(config)).toEqual({ [name]: { host: 'h', pass: 'p' } });
    update(config, { r: { [name]: { pass: 'q' } } });
    expect(env.held()).toEqual({ [`r.${variable}.pass`]: 'q' });
  });

  it.each([
    ['an exact name wins', 'EU_WEST', ['eu-west', 'eu_west'], ['eu_west', 'eu-west']],
    ['two names would fit', 'EU_WEST', ['eu-west', 'eu.west'], ['EU_WEST', 'eu-west', 'eu.west']],
    ['it is not all capitals', 'Eu_West', ['eu-west'], ['Eu_West', 'eu-west']],
  ])('does not fold where %s', (_, variable, names, expected) => {
    const file = Object.fromEntries(names.map((name) => [`r.${name}.host`, 'h']));
    expect(Object.keys(open({ [`r.${variable}.pass`]: 'p' }, file).config.r)).toEqual(expected);
  });
});

it('refuses a key that is nested 10,000 deep', () => {
  const error = thrownBy(() =>
    configure({ r: record({ k: int() }) }, bareStore({}, { keys: () => ['a.'.repeat(10_000)] })),
  );
  expect(error.message).toContain('nested more than 100 deep');
});

it('keeps a dot at the end of a name', () => {
  expect(plain(configure({ r: record({ k: int() }) }, { 'r.a.io..k': '1' }))).toEqual({
    'a.io.': { k: 1 },
  });
});
