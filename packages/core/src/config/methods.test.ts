import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { getter, int, list, section, setter, snapshot, string } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

it.each([
  ['getName', {}, 'Name.a.b'],
  ['get', {}, 'a.b'],
  ['settings', {}, 'settings.a.b'],
  ['getaway', {}, 'getaway.a.b'],
  ['lookUp', {}, 'lookUp.a.b'],
  ['getName', { alias: 'My.Alias' }, 'My.Alias.a.b'],
])('a getter named %s with %j reads %s', (name, options, key) => {
  const schema = { [name]: getter(string(options)) };
  expect(configure(schema, { [key]: 'v' })[name]('a', 'b')).toBe('v');
  expect(configure({ g: schema }, { [`g.${key}`]: 'w' }).g[name]('a', 'b')).toBe('w');
});

it.each([
  ['setName', {}, 'Name.a'],
  ['set', {}, 'a'],
  ['settings', {}, 'settings.a'],
  ['setName', { alias: 'Other' }, 'Other.a'],
])('a setter named %s with %j writes %s', (name, options, key) => {
  const store = fullStore();
  configure({ [name]: setter(string(options)) }, store)[name]('a', 'v');
  expect(store.writes).toEqual([[key, 'v']]);
});

it.each([
  [['creds', 1, 'user'], { 'creds[0].user': 'a', 'creds[1].user': 'b' }, 'creds[1].user'],
  [['creds:1:user'], { 'creds[0].user': 'a', 'creds[1].user': 'b' }, 'creds[1].user'],
  [['grid', 0, 1], { 'grid[0][0]': 'a', 'grid[0][1]': 'b' }, 'grid[0][1]'],
  [['pages', 404], { 'pages.404': 'b' }, 'pages.404'],
  [['.hidden'], { '.hidden': 'b' }, '.hidden'],
])('a number in %j is an index only where a store has a list', (parts, entries, key) => {
  const store = fullStore(entries);
  const config = configure({ get: getter(string()), set: setter(string()) }, store);
  expect([config.get(...parts), section(config).get(parts.join('.'))]).toEqual(['b', 'b']);
  config.set(...parts, 'c');
  expect(store.writes).toEqual([[key, 'c']]);
});

it('a getter parses, falls back to its default, and works detached', () => {
  const { getSize } = configure(
    { getSize: getter(int({ default: 80 })) },
    { 'Size.a': '0x10', Size: '1' },
  );
  expect([getSize('a'), getSize('b'), getSize()]).toEqual([16, 80, 1]);
});

it('a getter throws for bad or missing text when it is called, not at build', () => {
  const config = configure({ getSize: getter(int({ required: true })) }, { 'Size.a': 'x' });
  expect(thrownBy(() => config.getSize('a'))).toMatchObject({
    code: 'INVALID_SETTINGS',
    problems: [{ key: 'Size.a' }],
  });
  expect(thrownBy(() => config.getSize('b')).message).toContain('required');
});

it('a getter sees what a setter wrote, and null deletes', () => {
  const config = configure({ getIds: getter(list(int())), setIds: setter(list(int())) }, {});
  config.setIds('a', 'b', [1, 2]);
  expect(config.getIds('a', 'b')).toEqual([1, 2]);
  config.setIds('a', 'b', null);
  expect(config.getIds('a', 'b')).toEqual([]);
});

it('a setter updates the declared setting at the same key', () => {
  const config = configure({ set: setter(string()), port: int() }, {});
  config.set('port', '5');
  expect(config.port).toBe(5);
});

it('a setter checks its value, and writes nothing if it is bad', () => {
  const store = fullStore();
  const config = configure({ setSize: setter(int({ max: 5 })) }, store);
  expect(thrownBy(() => config.setSize('a', 6)).code).toBe('INVALID_VALUE');
  expect(store.writes).toEqual([]);
});

it.each([undefined, null, {}])('a key part of %j is refused', (part) => {
  const store = fullStore();
  const config = configure({ getName: getter(string()), setName: setter(string()) }, store);
  expect(thrownBy(() => config.getName(part)).code).toBe('INVALID_ARGUMENT');
  expect(thrownBy(() => config.setName(part, 'v')).code).toBe('INVALID_ARGUMENT');
});

it('methods are no part of the data', () => {
  const config = configure({ port: int(), getName: getter(string()) }, {});
  expect(snapshot(config)).toEqual({ port: 0 });
  expect(JSON.stringify(config)).toBe('{"port":0}');
});

it('GetName and SetName use Name, and still read and delete what stands under their whole names', () => {
  const store = fullStore({
    'GetName.a': '1',
    'SetName.b': '2',
    'Name.c': '3',
    'GetName.c': 'old',
  });
  const config = configure({ GetName: getter(string()), SetName: setter(string()) }, store);
  expect(['a', 'b', 'c'].map((part) => config.GetName(part))).toEqual(['1', '2', '3']);
  config.SetName('a', 'new');
  config.SetName('b', null);
  config.SetName('c', null);
  expect([config.GetName('a'), store.held()]).toEqual([
    'new',
    { 'GetName.a': '1', 'Name.a': 'new' },
  ]);
});
