import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { ConfigurationBuilder, getter, int, list, record, string } from '../../index.ts';
import { bareStore, configure, fullStore, type Entries } from '../../store/test-store.fixture.ts';

const flat = (...items: (string | number)[]): Entries =>
  Object.fromEntries([
    ['n.$l', `${items.length}`],
    ...items.map((item, i) => [`n[${i}]`, `${item}`]),
  ]);

describe('one text', () => {
  it.each([
    ['a "b c" "say ""hi"""', ['a', 'b c', 'say "hi"']],
    ['  a \t b\r\nc ', ['a', 'b', 'c']],
    ['a "" b', ['a', '', 'b']],
    ['a,b', ['a,b']],
    ['', []],
    ['  ', []],
    ['["a","b c"]', ['a', 'b c']],
    [' [] ', []],
    ['[::1] [::2]', ['[::1]', '[::2]']],
    ['C:\\a\\ "C:\\b c\\"', ['C:\\a\\', 'C:\\b c\\']],
  ])('%j is split at white space', (n, expected) => {
    expect(configure({ n: list(string()) }, { n }).n).toEqual(expected);
  });

  it.each([
    [',', 'a, b c ,d', ['a', 'b c', 'd']],
    [',', '"a,b", " c "', ['a,b', ' c ']],
    [',', '["a","b"]', ['a', 'b']],
    [',', '', []],
    ['|', 'a|b.c', ['a', 'b.c']],
    ['::', 'a::b:c', ['a', 'b:c']],
  ])('is split at the separator %s and trimmed: %j', (separator, n, expected) => {
    expect(configure({ n: list(string(), { separator }) }, { n }).n).toEqual(expected);
  });

  it('may be a JSON array of numbers, groups or lists', () => {
    expect(configure({ n: list(int()) }, { n: '[1, 2]' }).n).toEqual([1, 2]);
    expect(configure({ n: list({ a: int() }) }, { n: '[{"A":1},{}]' }).n).toEqual([
      { a: 1 },
      { a: 0 },
    ]);
    expect(configure({ n: list(list(int())) }, { n: '[[1],[],[2,3]]' }).n).toEqual([
      [1],
      [],
      [2, 3],
    ]);
  });

  it('never changes the digits of a number in a JSON array', () => {
    expect(configure({ n: list(string()) }, { n: '[1.10, 9007199254740993]' }).n).toEqual([
      '1.10',
      '9007199254740993',
    ]);
  });

  it('points to separator when commas do not parse', () => {
    expect(thrownBy(() => configure({ n: list(int()) }, { n: '1,2,3' })).message).toContain(
      'separator',
    );
  });

  it.each([
    ['an open quote', list(string()), 'a "b'],
    ['a JSON null', list(string()), '["a",null]'],
    ['a JSON object for a single value', list(string()), '[{"a":1}]'],
    ['an empty number', list(int(), { separator: ',' }), '1,,2'],
    ['words for groups', list({ a: int() }), 'x y'],
    ['JSON numbers for groups', list({ a: int() }), '[1]'],
  ])('is an error with %s', (_, field, n) => {
    expect(thrownBy(() => configure({ n: field }, { n })).code).toBe('INVALID_SETTINGS');
  });
});

describe.each([
  ['with keys', fullStore],
  ['without keys', bareStore],
])('flat keys in a store %s', (_, make) => {
  const numbers = (...stores: Entries[]) =>
    configure({ n: list(int(), { default: [42] }) }, ...stores.map((entries) => make(entries))).n;

  it.each<Entries>([{ 'Creds.$l': '2' }, {}])(
    'give a list of groups, with the length %j',
    (length) => {
      const store = make({ ...length, 'Creds[0].Username': 'u1', 'Creds[1].Username': 'u2' });
      expect(
        configure({ creds: list({ username: string(), password: string() }) }, store).creds,
      ).toEqual([
        { username: 'u1', password: null },
        { username: 'u2', password: null },
      ]);
    },
  );

  it.each<[string, Entries, Entries, number[]]>([
    ['a higher text replaces the list', { n: '7' }, flat(1, 2, 3), [7]],
    ['a higher element overrides one', { 'n[1]': '9' }, flat(1, 2, 3), [1, 9, 3]],
    ['a higher element overrides one in a text', { 'n[1]': '9' }, { n: '1 2 3' }, [1, 9, 3]],
    ['a higher element appends', { 'n[3]': '4' }, flat(1, 2, 3), [1, 2, 3, 4]],
    ['a higher empty list wins', flat(), flat(1, 2, 3), []],
    ['a higher empty text wins', { n: '' }, flat(1, 2, 3), []],
    ['lower stores add nothing', flat(1), { 'n[1]': '2' }, [1]],
    ['elements past the length are ignored', { ...flat(1), 'n[1]': 'x', 'n[5]': '6' }, {}, [1]],
    ['the length beats the text', { ...flat(1), n: '8 9' }, {}, [1]],
    ['elements merge when no store states the list', { 'n[1]': '2' }, { 'n[0]': '1' }, [1, 2]],
    ['one element displaces the default', { 'n[0]': '1' }, {}, [1]],
    ['the default applies when no store has any', {}, {}, [42]],
    ['an empty higher element is unset', { 'n[0]': '' }, flat(1), [1]],
  ])('%s', (_, higher, lower, expected) => {
    expect(numbers(higher, lower)).toEqual(expected);
  });

  it('take no member from below the store that states the list', () => {
    const schema = { n: list({ user: string(), pass: string() }) };
    const lower = make({ 'n.$l': '1', 'n[0].user': 'b', 'n[0].pass': 'p' });
    expect(configure(schema, make({ 'n.$l': '1', 'n[0].user': 'a' }), lower).n).toEqual([
      { user: 'a', pass: null },
    ]);
    expect(configure(schema, make({ 'n[0].user': 'a' }), lower).n).toEqual([
      { user: 'a', pass: 'p' },
    ]);
  });

  it.each<[string, ...Entries[]]>([
    ['index 1 with no index 0', { 'n[1]': '1' }],
    ['a gap', { 'n[0]': '1', 'n[2]': '3' }],
    ['a gap after a lower list', { 'n[2]': '3' }, flat(1)],
    ['a value missing below the length', { 'n.$l': '2', 'n[0]': '1' }, flat(1, 2)],
    ['a huge length', { 'n.$l': '999999999' }],
    ['a length just past the limit', { 'n.$l': '100001' }],
    ['a negative length', { 'n.$l': '-1' }],
    ['a fractional length', { 'n.$l': '1.5', 'n[0]': '1' }],
    ['a length that is no number', { 'n.$l': 'many' }],
  ])('are one error with %s', (_, ...stores) => {
    const error = thrownBy(() => numbers(...stores));
    expect(error.code).toBe('INVALID_SETTINGS');
    expect(error.problems).toHaveLength(1);
  });

  it('nest, in groups and in each other', () => {
    const store = make({
      'a.rows[0].tags': 'x y',
      'a.rows[0].grid[0][0]': '1',
      'a.rows[0].grid[1]': '2 3',
      'a.rows[1].tags[0]': 'z',
    });
    expect(
      configure({ a: { rows: list({ tags: list(string()), grid: list(list(int())) }) } }, store).a
        .rows,
    ).toEqual([
      { tags: ['x', 'y'], grid: [[1], [2, 3]] },
      { tags: ['z'], grid: [] },
    ]);
  });
});

it('points from a dotted index to brackets', () => {
  expect(thrownBy(() => configure({ n: list(int()) }, { 'n.0': '1' })).message).toContain('n[0]');
});

it('refuses a dotted override that no member reads', () => {
  const error = thrownBy(() =>
    configure({ n: list({ userName: string() }) }, { 'n.0.user_name': 'x' }, { n: '[{}]' }),
  );
  expect(error.message).toContain('n.0.user_name: is not read as an element');
});

it('names the element and the place of each fault', () => {
  const schema = { n: list({ port: int(), host: string({ required: true }) }) };
  expect(
    thrownBy(() => configure(schema, { 'n[0].port': 'x', 'n[0].host': 'a', 'n[1].port': '1' }))
      .problems,
  ).toMatchObject([{ key: 'n[0].port', source: 'test:n[0].port' }, { key: 'n[1].host' }]);
});

it('holds 100,000 elements and no more', () => {
  const schema = { n: list(int()) };
  expect(configure(schema, { n: '1 '.repeat(100_000) }).n).toHaveLength(100_000);
  expect(thrownBy(() => configure(schema, { n: '1 '.repeat(100_001) })).code).toBe(
    'INVALID_SETTINGS',
  );
  expect(thrownBy(() => configure(schema, { 'n[999999999]': '1' })).code).toBe('INVALID_SETTINGS');
});

it('quotes a bad length, also that of a list of groups', () => {
  const error = thrownBy(() => configure({ n: list({ a: int() }) }, { 'n.$l': 'many' }));
  expect(error.message).toContain('"many" is not a length');
});

it('is a real array, frozen all the way down', () => {
  const { n } = configure(
    { n: list({ a: { b: list(int()) }, map: record(int()) }) },
    { 'n[0].a.b': '1', 'n[0].map.x': '1' },
  );
  expect(Array.isArray(n)).toBe(true);
  expect([n, n[0], n[0].a, n[0].a.b].filter(Object.isFrozen)).toHaveLength(4);
  // A Proxy that looks names up in any case cannot claim to be frozen, but it refuses writes.
  expect(thrownBy(() => (n[0].map.x = 2)).code).toBe('NOT_WRITABLE');
});

describe.each<[string, (item: any) => unknown]>([
  ['list', list],
  ['record', record],
])('inside a %s', (_, make) => {
  it.each([
    ['a writable field', int({ writable: true })],
    ['a writable member', { a: { b: int({ writable: true }) } }],
    ['a method', { get: getter(string()) }],
  ])('%s is an error in the schema', (_, item) => {
    expect(thrownBy(() => configure({ n: make(item) })).code).toBe('INVALID_SCHEMA');
  });
});

it('has all of its faults listed, though a store failed for another setting', () => {
  const store = fullStore({ n: '1 x y' });
  const read = (key) => (key === 'a' ? JSON.parse('{') : store.read(key));
  const error = thrownBy(() => configure({ a: int(), n: list(int()) }, { ...store, read }));
  expect(error.problems.map(({ key }) => key)).toEqual(['', 'n[1]', 'n[2]']);
});

describe('commas in a list without a separator', () => {
  function open(n: string, options = {}, field = list(string(), { writable: true })) {
    const [store, warnings] = [fullStore({ n }), [] as any[]];
    const onWarning = (warning) => warnings.push(warning);
    const config = new ConfigurationBuilder({ n: field }, { onWarning, ...options })
      .use(store)
      .build();
    return { store, warnings, config };
  }

  it.each([
    ['a.example,b.example', ['a.example,b.example']],
    ['a, b', ['a,', 'b']],
  ])('stay in the elements of %j, with a warning', (text, expected) => {
    const { config, warnings } = open(text);
    expect(config.n).toEqual(expected);
    expect(warnings).toMatchObject([{ code: 'COMMA_IN_LIST', key: 'n', source: 'test:n' }]);
  });

  it('are quoted when they are written, and then give no warning', () => {
    const { store, config, warnings } = open('["x,y"]');
    config.n = ['a,b', 'c'];
    expect([store.held().n, warnings]).toEqual(['"a,b" c', []]);
  });

  it("split it with the builder's separator, unless it has its own", () => {
    expect(open('a, b;c', { separator: ',' }).config.n).toEqual(['a', 'b;c']);
    expect(
      open('a, b;c', { separator: ',' }, list(string(), { separator: ';' }) as any).config.n,
    ).toEqual(['a, b', 'c']);
  });
});
