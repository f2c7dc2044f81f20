import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { int, list, readOnly, record, snapshot, string, update } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  a: int({ writable: true }),
  fixed: int(),
  db: { host: string({ writable: true, alias: 'Server' }), port: int({ writable: true }) },
  n: list(int(), { writable: true }),
  r: record(int(), { writable: true }),
};

it('writes several settings in one batch, and lists their keys', () => {
  const store = fullStore({ 'db.port': '1' });
  const result = update(configure(schema, store), {
    a: 1,
    db: { host: 'h', port: null },
    n: [1, 2],
  });
  expect(result).toEqual({ written: ['a', 'db.Server', 'db.port', 'n'], shadowed: [] });
  expect(store.held()).toEqual({ a: '1', 'db.Server': 'h', n: '1 2' });
  expect(store.batches).toHaveLength(1);
});

it('takes a nested group', () => {
  const config = configure(schema, {});
  expect(update(config.db, { port: 5 }).written).toEqual(['db.port']);
  expect(config.db.port).toBe(5);
});

it('skips undefined, and leaves the stores alone if nothing is left', () => {
  const store = fullStore({ a: '1' });
  expect(update(configure(schema, store), { a: undefined, db: {} })).toEqual({
    written: [],
    shadowed: [],
  });
  expect(store.batches).toEqual([]);
});

it('merges a record, where null deletes a name', () => {
  const config = configure(schema, { 'r.a': '1', 'r.b': '2', 'r.c': '3' });
  update(config, { r: { b: null, c: undefined, d: 4 } });
  expect({ ...config.r }).toEqual({ a: 1, c: 3, d: 4 });
  update(config, { r: null });
  expect({ ...config.r }).toEqual({});
});

it('lists the keys that a higher read-only store hides', () => {
  const config = configure(
    schema,
    readOnly(fullStore({ a: '9', 'n[0]': '9' })),
    {},
    readOnly(fullStore({ 'db.port': '9' })),
  );
  expect(update(config, { a: 1, db: { port: 2 }, n: [1, 2] }).shadowed).toEqual(['a', 'n']);
  expect(snapshot(config)).toMatchObject({ a: 9, db: { port: 2 }, n: [9, 2] });
});

it('reports nothing as written when no store is writable', () => {
  expect(update(configure(schema, readOnly(fullStore())), { a: 1 }).written).toEqual([]);
});

it('writes to one store with to', () => {
  const [higher, lower] = [fullStore({ a: '9' }), fullStore()];
  const result = update(configure(schema, higher, lower), { a: 1, db: { port: 2 } }, { to: lower });
  expect([higher.held(), lower.held()]).toEqual([{ a: '9' }, { a: '1', 'db.port': '2' }]);
  expect(result.shadowed).toEqual(['a']);
});

it('refuses a target that is foreign or cannot be written', () => {
  const [locked, foreign] = [fullStore({}, { canWrite: false }), fullStore()];
  const config = configure(schema, locked, {});
  for (const to of [locked, foreign]) {
    expect(thrownBy(() => update(config, { a: 1 }, { to })).name).toBe('ConfigError');
    expect(to.writes).toEqual([]);
  }
});

it.each<[string, any]>([
  ['INVALID_VALUE', { a: 1, db: { port: 'x' } }],
  ['NOT_WRITABLE', { a: 1, fixed: 2 }],
  ['UNKNOWN_SETTING', { a: 1, db: { prot: 2 } }],
  ['UNKNOWN_SETTING', { a: 1, constructor: 2 }],
  ['UNKNOWN_SETTING', JSON.parse('{"a":1,"__proto__":{"polluted":1}}')],
])('throws %s and writes nothing for %j', (code, patch) => {
  const store = fullStore();
  expect(thrownBy(() => update(configure(schema, store), patch)).code).toBe(code);
  expect(store.writes).toEqual([]);
});

it.each<any>([null, 5, { db: 5 }, { db: null }])('refuses the patch %j', (patch) => {
  expect(thrownBy(() => update(configure(schema, {}), patch)).name).toBe('ConfigError');
});

it('lists every bad value', () => {
  const { problems } = thrownBy(() =>
    update(configure(schema, {}), { a: 'x', db: { port: 1.5 } } as any),
  );
  expect(problems).toMatchObject([{ key: 'a' }, { key: 'db.port' }]);
});
