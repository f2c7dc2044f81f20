import { expect, it } from 'vitest';
import { group, int, list, record, snapshot, string } from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

it('a key is the property path joined by dots, spelt as in the schema', () => {
  const store = bareStore({ 'ADMIN:username': 'root' });
  expect(configure({ Admin: { userName: string() } }, store).Admin.userName).toBe('root');
  expect(new Set(store.reads)).toEqual(new Set(['Admin.userName']));
});

it.each([
  [
    'at the root',
    { host: string({ alias: 'WebService.Host', writable: true }) },
    'WebService.Host',
  ],
  ['with colons', { host: string({ alias: 'Web:Host', writable: true }) }, 'Web.Host'],
])('an alias replaces the name in reads and writes: %s', (_, schema, key) => {
  const store = fullStore({ [key]: 'a', host: 'not this' });
  const config = configure(schema, store);
  expect(config.host).toBe('a');
  config.host = 'b';
  expect(store.writes).toEqual([[key, 'b']]);
});

it('an alias replaces only its own segment, at any depth', () => {
  const store = fullStore({ 'a.X.Y.c.D': '1' });
  const config = configure(
    { a: { b: group({ c: { d: int({ alias: 'D', writable: true }) } }, { alias: 'X.Y' }) } },
    store,
  );
  expect(config.a.b.c.d).toBe(1);
  config.a.b.c.d = 2;
  expect(store.batches[0]).toMatchObject([{ key: 'a.X.Y.c.D', path: ['a', 'X', 'Y', 'c', 'D'] }]);
});

it('lists, records and their members take aliases', () => {
  const config = configure(
    {
      users: list({ name: string({ alias: 'Login' }) }, { alias: 'Auth.Users' }),
      hosts: record({ port: int({ alias: 'Tcp.Port' }) }, { alias: 'Servers' }),
    },
    { 'auth.users[0].login': 'u', 'servers.web.tcp.port': '80' },
  );
  expect(snapshot(config)).toEqual({ users: [{ name: 'u' }], hosts: { web: { port: 80 } } });
});

it('one field may serve several properties', () => {
  const port = int();
  const config = configure({ a: port, b: { c: port } }, { a: '1', 'b.c': '2' });
  expect([config.a, config.b.c]).toEqual([1, 2]);
});

it('two settings that share a key both follow a write', () => {
  const config = configure({ a: int({ writable: true }), b: string({ alias: 'A' }) }, {});
  config.a = 5;
  expect(config.b).toBe('5');
});

it.each(['__proto__', 'constructor', 'prototype'])('%s is an ordinary name', (name) => {
  const config = configure(
    {
      [name]: { polluted: string() },
      map: record({ polluted: string() }),
      rows: list({ [name]: int() }),
    },
    { [`${name}.polluted`]: 'a', [`map.${name}.polluted`]: 'b', [`rows[0].${name}`]: '3' },
  );
  for (const data of [config, snapshot(config), JSON.parse(JSON.stringify(config))]) {
    expect(Object.keys(data)).toEqual([name, 'map', 'rows']);
    expect([data[name].polluted, data.map[name].polluted, data.rows[0][name]]).toEqual([
      'a',
      'b',
      3,
    ]);
  }
  expect('polluted' in {}).toBe(false);
});
