import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { credential, date, int, list, long, record, snapshot, string, url } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const schema = { port: int(), db: { host: string({ writable: true }) }, r: record(int()) };
const entries = { port: '80', 'db.host': 'h', 'r.a': '1' };

it('acts as plain data under keys, for-in, spread, destructuring and in', () => {
  const config = configure(schema, entries);
  const enumerated = [];
  for (const name in config) enumerated.push(name);
  const {
    port,
    db: { host },
  } = config;
  expect([Object.keys(config), enumerated]).toEqual([
    ['port', 'db', 'r'],
    ['port', 'db', 'r'],
  ]);
  expect([port, host, { ...config.db }, { ...config.r }]).toEqual([
    80,
    'h',
    { host: 'h' },
    { a: 1 },
  ]);
  expect(['port' in config, 'other' in config, config.other]).toEqual([true, false, undefined]);
  expect(config.db).toBe(config.db);
});

it('can be awaited and turned into a string', async () => {
  const config = configure(schema, entries);
  for (const node of [config, config.db, config.r]) {
    expect((await node) === node).toBe(true);
    expect(`${node}`).toBe('[object Object]');
  }
});

it('prints as its values', () => {
  const config = configure({ ...schema, big: long() }, entries);
  expect(inspect(config)).toBe("{ port: 80, db: { host: 'h' }, r: { a: 1 }, big: 0n }");
  expect(JSON.stringify(config)).toBe('{"port":80,"db":{"host":"h"},"r":{"a":1},"big":"0"}');
});

it('stays printable when a record has the name toJSON', () => {
  const config = configure(
    { r: record(string({ secret: true })) },
    { 'r.toJSON': 'hunter2', 'r.a': 'hunter2' },
  );
  expect(JSON.stringify(config) + JSON.stringify(config.r) + inspect(config.r)).not.toContain(
    'hunter2',
  );
});

it.each([
  'then',
  'get',
  'reload',
  'toString',
  'hasOwnProperty',
  'length',
  'type',
  'default',
  'parser',
  'kind',
  'options',
])('leaves the name %s free', (name) => {
  const config = configure({ g: { [name]: int() } }, { [`g.${name}`]: '1' });
  expect(config.g[name]).toBe(1);
});

it('is not changed through a Date, URL or credential that was read', () => {
  const config = configure(
    {
      at: date(),
      home: url(),
      login: credential(),
      days: list(date()),
      r: record(url()),
      rows: list({ at: date() }),
    },
    {
      at: '2024-03-01',
      home: 'https://a.test/',
      login: 'me:pw',
      days: '2024-03-01',
      'r.a': 'https://a.test/',
      'rows[0].at': '2024-03-01',
    },
  );
  const read = () =>
    JSON.stringify([
      config.at,
      config.home,
      config.login.username,
      config.days,
      config.r.a,
      config.rows[0].at,
    ]);
  const before = read();
  for (const data of [config, snapshot(config)]) {
    for (const day of [data.at, data.days[0], data.rows[0].at]) day.setTime(0);
    for (const address of [data.home, data.r.a]) address.pathname = '/changed';
    Reflect.set(data.login, 'username', 'other');
    expect(read()).toBe(before);
  }
});

describe.each([
  ['strict', '"use strict";'],
  ['sloppy', ''],
])('in %s mode', (_, directive) => {
  it.each([
    ['config.port = 1', 'NOT_WRITABLE', 'port'],
    ['config.db = { host: "x" }', 'NOT_WRITABLE', 'db'],
    ['config.r.a = 2', 'NOT_WRITABLE', 'r'],
    ['delete config.r.a', 'NOT_WRITABLE', 'r'],
    ['config.prot = 1', 'UNKNOWN_SETTING', 'prot'],
    ['config.db.Host = "x"', 'UNKNOWN_SETTING', 'db.Host'],
    ['config.__proto__ = {}', 'UNKNOWN_SETTING', '__proto__'],
    ['config.db.host = 5', 'INVALID_VALUE', 'db.host'],
  ])('%s throws %s and writes nothing', (statement, code, key) => {
    const store = fullStore(entries);
    const config = configure(schema, store);
    const error = thrownBy(() => new Function('config', directive + statement)(config));
    expect(error).toMatchObject({ code, problems: [{ key: expect.stringContaining(key) }] });
    expect(store.writes).toEqual([]);
    expect(snapshot(config)).toEqual({ port: 80, db: { host: 'h' }, r: { a: 1 } });
  });
});

it('keeps a setting that is deleted or redefined', () => {
  const config = configure(schema, entries);
  expect(() => delete config.port).toThrow();
  expect(() => Object.defineProperty(config, 'port', { value: 1 })).toThrow();
  expect(() => Object.defineProperty(config.r, 'a', { value: 2 })).toThrow();
  expect([config.port, config.r.a]).toEqual([80, 1]);
});
