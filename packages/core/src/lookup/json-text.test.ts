import { thrownBy } from '@confstack/test-support';
import { expect, it, vi } from 'vitest';
import {
  ConfigurationBuilder,
  int,
  list,
  long,
  record,
  section,
  snapshot,
  string,
} from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  db: { host: string({ writable: true }), id: long(), tags: list(string()), pool: { size: int() } },
};

it.each([bareStore, fullStore])('a JSON object gives the members of a group (%#)', (make) => {
  const db = '{"HOST": "x", "id": 9007199254740993, "tags": ["a b"], "pool": {"size": 2}}';
  expect(snapshot(configure(schema, make({ db })))).toEqual({
    db: { host: 'x', id: 9007199254740993n, tags: ['a b'], pool: { size: 2 } },
  });
});

it('stands below the keys of its own store, and above lower stores', () => {
  const high = { db: '{"host": "x", "tags": ["a"], "pool.size": 2}', 'db.tags': 'b c' };
  expect(snapshot(configure(schema, high, { 'db.host': 'low', 'db.id': '1' }))).toEqual({
    db: { host: 'x', id: 1n, tags: ['b', 'c'], pool: { size: 2 } },
  });
});

it.each([
  [
    record(int()),
    { r: '{"500": 1, "404": 2, "a.b": 3, "A.B": 4}' },
    { 500: 1, 404: 2, 'a.b': 3, 'A.B': 4 },
  ],
  [record(record(int())), { r: '{"a.example": {"k": 1}}' }, { 'a.example': { k: 1 } }],
  [record({ port: int() }), { 'r.a': '{"port": 1}' }, { a: { port: 1 } }],
  [list({ port: int() }), { 'r[0]': '{"port": 1}' }, [{ port: 1 }]],
  [record(string()), { 'r.a': '{"b": "c"}' }, { a: '{"b": "c"}' }],
])('gives records and their entries, with each name whole: case %#', (r, entries, expected) => {
  expect(snapshot(configure({ r }, entries))).toEqual({ r: expected });
});

it('is followed, and seen by sections', () => {
  const store = fullStore({ db: '{}', template: '{"a": 1}' });
  const config = configure(schema, store);
  store.change({ db: '{"host": "y"}' });
  const keysAt = (path) =>
    section(config, path)
      .children()
      .map(({ key }) => key);
  expect([config.db.host, section(config).get('db.host')]).toEqual(['y', 'y']);
  expect([keysAt('db'), keysAt('template')]).toEqual([['host'], []]);
});

it('names its own place for a bad member', () => {
  expect(
    thrownBy(() => configure(schema, { db: '{"pool": {"size": "x"}}' })).problems,
  ).toMatchObject([{ key: 'db.pool.size', source: 'test:db' }]);
});

it.each([
  ['root', []],
  ['[1]', []],
  ['{host: x}', ['INVALID_JSON']],
])('%j is ignored for a group, with the warnings %j', (db, codes) => {
  const onWarning = vi.fn();
  const config = new ConfigurationBuilder(schema, { onWarning }).use(fullStore({ db })).build();
  expect([config.db.host, onWarning.mock.calls.map(([{ code }]) => code)]).toEqual([null, codes]);
});

it('has a member overridden by a write, and refuses a deletion that would not take', () => {
  const store = fullStore({ db: '{"host": "x"}' });
  const config = configure(schema, store);
  config.db.host = 'y';
  expect(thrownBy(() => (config.db.host = null)).code).toBe('CANNOT_STORE');
  expect(config.db.host).toBe('y');
});

it('refuses an array where one value is declared', () => {
  expect(thrownBy(() => configure(schema, { db: '{"host": ["a"]}' })).problems).toMatchObject([
    { key: 'db.host', source: 'test:db' },
  ]);
});

it('is not quoted in an error, since a member may be a secret', () => {
  const root = section(configure(schema, { db: '{"host": "hunter2"}' }));
  expect(thrownBy(() => root.get('db', int())).message).not.toContain('hunter2');
});
