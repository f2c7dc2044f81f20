import { ConfigurationBuilder, int, list, record, snapshot, string, update } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { memoryStore } from './index.ts';

const writable = { writable: true } as const;
const build = (schema, store): any => new ConfigurationBuilder(schema).use(store).build();
const shapeOf = (store) => store.entriesAt('').map(({ key, path, kind }) => [path ?? key, kind]);

it('splits the keys at the top level, and keeps nested names and kinds', () => {
  expect(shapeOf(memoryStore({ 'a.b': 1, 'c:d': { 'x.y': [true, null], e: {} } }))).toEqual([
    ['a.b', 'number'],
    [['c', 'd'], 'object'],
    [['c', 'd', 'x.y'], 'list'],
    [['c', 'd', 'x.y', 0], 'boolean'],
    [['c', 'd', 'x.y', 1], 'null'],
    [['c', 'd', 'e'], 'object'],
  ]);
});

it.each([
  [record(record(string()), writable), { 'a.example': { k: '1' }, a: { 'example.k': '2' } }],
  [record(string(), writable), { '.txt': '1', 'a:b': '2', a: '3' }],
  [record({ host: string() }, writable), { 'a.host': { host: '1' }, a: { host: '2' } }],
  [record(list(int()), writable), { 'a.b': [1, 2], c: [] }],
])('reads and writes whole names (%#)', (r, value) => {
  expect(snapshot(build({ r }, memoryStore({ r: value })))).toEqual({ r: value });
  const store = memoryStore();
  build({ r }, store).r = value;
  expect(snapshot(build({ r }, store))).toEqual({ r: value });
});

it('changes and deletes one of two names that differ only in case', () => {
  const store = memoryStore({ env: { HTTP_PROXY: 'a', http_proxy: 'b' } });
  const config = build({ env: record(string(), writable) }, store);
  config.env.http_proxy = 'c';
  expect(snapshot(config)).toEqual({ env: { HTTP_PROXY: 'a', http_proxy: 'c' } });
  config.env = { HTTP_PROXY: 'd', http_proxy: 'e', other: 'f' };
  delete config.env.HTTP_PROXY;
  expect(snapshot(config)).toEqual({ env: { http_proxy: 'e', other: 'f' } });
});

it.each([
  [{ r: { a: { host: '1' }, 'a.b': { host: '2' } } }],
  [{ 'r.a.host': '1', 'r.a.b.host': '2' }],
])('deletes a name, and leaves a longer one, in %j', (initial) => {
  const config = build({ r: record({ host: string() }, writable) }, memoryStore(initial));
  delete config.r.a;
  expect(snapshot(config)).toEqual({ r: { 'a.b': { host: '2' } } });
});

it('refuses two spellings of one declared setting', () => {
  const store = memoryStore({ db: { Port: 1, port: 2 } });
  expect(thrownBy(() => build({ db: { port: int() } }, store)).message).toContain('given twice');
});

it('writes into an object in the spelling that it has', () => {
  const store = memoryStore({ Pools: { Main: { size: 1 } } });
  const config = build({ pools: record({ size: int(), idle: int() }, writable) }, store);
  update(config, { pools: { main: { idle: 2 } } });
  expect(snapshot(config)).toEqual({ pools: { Main: { size: 1, idle: 2 } } });
});

it('splits a declared key with dots', () => {
  const store = memoryStore();
  build({ port: int({ alias: 'db.port', writable: true }) }, store).port = 1;
  expect(shapeOf(store)).toEqual([
    [['db'], 'object'],
    [['db', 'port'], 'number'],
  ]);
});

it('drops an object with its last value', () => {
  const store = memoryStore({ pools: { a: { size: 1 }, b: { size: 2 } } });
  store.write('pools.a.size', null);
  expect(snapshot(build({ pools: record({ size: int() }) }, store))).toEqual({
    pools: { b: { size: 2 } },
  });
});

it('gets names and kinds back from an undo', () => {
  const store = memoryStore({ r: { 'a.b': 1, A: true, a: null } });
  const before = shapeOf(store);
  let undo;
  const clear = { key: 'r', path: ['r'], text: null, type: 'record', below: true };
  store.writeMany([clear], (given) => (undo = given));
  expect(shapeOf(store)).toEqual([]);
  undo();
  expect(shapeOf(store)).toEqual(before);
});
