import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import {
  bool,
  credential,
  date,
  double,
  duration,
  int,
  list,
  long,
  oneOf,
  readOnly,
  string,
  url,
  uuid,
} from '../index.ts';
import { bareStore, configure, fullStore, type Entries } from '../store/test-store.fixture.ts';

const writable = { writable: true } as const;

it('goes to every writable store, and no other', () => {
  const stores = [fullStore(), bareStore(), fullStore({}, { canWrite: false }), fullStore()];
  const config = configure(
    { db: { port: int(writable) } },
    stores[0]!,
    stores[1]!,
    stores[2]!,
    readOnly(stores[3]!),
  );
  config.db.port = 5;
  expect(stores.map((store) => store.held())).toEqual([
    { 'db.port': '5' },
    { 'db.port': '5' },
    {},
    {},
  ]);
  expect(config.db.port).toBe(5);
});

it('does nothing if no store is writable', () => {
  const config = configure({ a: int(writable) }, readOnly(fullStore({ a: '1' })));
  config.a = 2;
  expect(config.a).toBe(1);
});

it('deletes with null, so that the default shows', () => {
  const store = fullStore({ a: '1', 'a.b': 'kept' });
  const config = configure({ a: int({ default: 7, writable: true }) }, store);
  config.a = null;
  expect([config.a, store.held()]).toEqual([7, { 'a.b': 'kept' }]);
});

it('leaves a higher read-only store the winner', () => {
  const store = fullStore();
  const config = configure({ a: int(writable) }, readOnly(fullStore({ a: '1' })), store);
  config.a = 2;
  expect([config.a, store.held()]).toEqual([1, { a: '2' }]);
});

it('deletes a required setting only if a read-only store supplies it', () => {
  const schema = { a: int({ required: true, writable: true }) };
  const store = fullStore({ a: '1' });
  expect(thrownBy(() => (configure(schema, store).a = null)).code).toBe('INVALID_VALUE');
  expect(store.writes).toEqual([]);
  const config = configure(schema, fullStore({ a: '1' }), readOnly(fullStore({ a: '2' })));
  config.a = null;
  expect(config.a).toBe(2);
});

it.each<[string, unknown, unknown, string]>([
  ['string', string(writable), ' a ', ' a '],
  ['string', string(writable), '', ''],
  ['bool', bool(writable), false, 'false'],
  ['int', int(writable), 0, '0'],
  ['long', long(writable), 2n ** 64n, '18446744073709551616'],
  ['duration', duration(writable), 90_000, '00:01:30'],
  ['url', url(writable), new URL('https://a.test/'), 'https://a.test/'],
])('writes a %s as text, with its path and type: case %#', (type, x, value, text) => {
  const store = fullStore();
  const config = configure({ g: { x } }, store);
  config.g.x = value;
  expect(store.batches).toMatchObject([[{ key: 'g.x', path: ['g', 'x'], text, type }]]);
  expect(config.g.x).toEqual(value);
});

it.each<[string, unknown, unknown]>([
  ['a fraction for an int', int(writable), 1.5],
  ['a word for an int', int(writable), 'abc'],
  ['an array for an int', int(writable), [1]],
  ['an unsafe int', int(writable), 2 ** 53 + 2],
  ['undefined', string(writable), undefined],
  ['NaN', double(writable), NaN],
  ['a number for a string', string(writable), 5],
  ['an object for a string', string(writable), {}],
  ['a number for a bool', bool(writable), 2],
  ['a word for a bool', bool(writable), 'maybe'],
  ['an endless duration', duration(writable), Infinity],
  ['an invalid Date', date(writable), new Date(NaN)],
  ['a bad uuid', uuid(writable), 'abc'],
  ['an empty uuid', uuid(writable), ''],
  [
    'a credential that would read back otherwise',
    credential(writable),
    { username: 'a:b', password: 'c', domain: '' },
  ],
  ['no choice', oneOf(['a'], writable), 'b'],
  ['a number out of bounds', int({ max: 5, writable: true }), 6],
  ['empty text when required', string({ required: true, writable: true }), ''],
  ['an empty list when required', list(int(), { required: true, writable: true }), []],
  ['a number for a list', list(int(), writable), 1],
  ['a null element', list(int(), writable), [1, null]],
  ['a sparse list', list(int(), writable), new Array(1)],
  ['too long a list', list(int(), writable), new Array(100_001).fill(1)],
])('refuses %s and writes nothing', (name, x, value) => {
  const store = fullStore();
  const lower: Entries = name.includes('required') ? { x: '1' } : {};
  const config = configure({ x }, store, lower);
  expect(thrownBy(() => (config.x = value))).toMatchObject({
    code: 'INVALID_VALUE',
    problems: [{ key: expect.stringMatching(/^x/) }],
  });
  expect(store.writes).toEqual([]);
});

describe('readOnly', () => {
  it('keeps every other capability of a store with private members', () => {
    class Store {
      readonly canRead = true;
      readonly canWrite = true;
      #text = 'x';
      get name() {
        return `store of ${this.#text}`;
      }
      read() {
        return this.#text;
      }
      write(_: string, text: string) {
        this.#text = text;
      }
    }
    const store = readOnly(new Store());
    expect([store.canWrite, store.name, store.read('a'), store.subscribe]).toEqual([
      false,
      'store of x',
      'x',
      undefined,
    ]);
  });

  it('follows the store, and refuses a direct write', () => {
    const store = fullStore();
    const guarded = readOnly(store);
    const config = configure({ a: int() }, guarded);
    store.change({ a: '1' });
    expect(config.a).toBe(1);
    expect(thrownBy(() => guarded.write('a', '2')).name).toBe('ConfigError');
    expect([store.canWrite, store.writes]).toEqual([true, []]);
  });
});
