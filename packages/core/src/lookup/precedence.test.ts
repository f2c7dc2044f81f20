import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { ConfigurationBuilder, int, list, record, snapshot, string } from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

it.each([
  [undefined, { a: 1, b: 2, c: 3, n: [7], r: { x: 1 } }],
  ['first', { a: 1, b: 2, c: 3, n: [7], r: { x: 1 } }],
  ['last', { a: 9, b: 2, c: 3, n: [7, 8], r: { x: 9 } }],
] as const)('precedence %s picks the store for each key', (precedence, expected) => {
  const schema = { a: int(), b: int(), c: int(), n: list(int()), r: record(int()) };
  const builder = new ConfigurationBuilder(schema, { precedence })
    .use(fullStore({ a: '1', b: '2', n: '7', 'r.x': '1' }))
    .use(fullStore({ a: '9', c: '3', 'n[1]': '8', 'r.x': '9' }));
  expect(snapshot(builder.build())).toEqual(expected);
  expect(snapshot(builder.build())).toEqual(expected);
});

it('a store that cannot read is never read, not even to write', () => {
  const store = fullStore({ a: '1', 'r.x': '1' }, { canRead: false });
  const config = configure({ a: int({ writable: true }), r: record(int()) }, store, { a: '2' });
  expect(snapshot(config)).toEqual({ a: 2, r: {} });
  config.a = 3;
  expect(store.reads).toEqual([]);
  expect(store.held().a).toBe('3');
});

it.each([null, undefined])('a read of %s means no key', (answer) => {
  expect(configure({ a: string() }, bareStore({}, { read: () => answer }), { a: 'x' }).a).toBe('x');
});

it('empty text is a value for a string and a list, and unset for other types', () => {
  const schema = { a: string(), b: list(string()), c: int(), d: int() };
  const config = configure(
    schema,
    { a: '', b: '', c: '', d: '  ' },
    { a: 'x', b: 'x', c: '1', d: '2' },
  );
  expect({ ...config }).toEqual({ a: '', b: [], c: 1, d: 2 });
});

it('bad text never falls through to a lower store or the default', () => {
  expect(thrownBy(() => configure({ a: int({ default: 1 }) }, { a: 'x' }, { a: '2' })).code).toBe(
    'INVALID_SETTINGS',
  );
});

it('bad text that a higher store hides does no harm', () => {
  expect(configure({ a: int() }, { a: '1' }, { a: 'x' }).a).toBe(1);
});

it('a lower store shows when the higher one loses the key', () => {
  const higher = fullStore({ a: '1' });
  const config = configure({ a: int() }, higher, { a: '2' });
  higher.change({ a: null });
  expect(config.a).toBe(2);
});
