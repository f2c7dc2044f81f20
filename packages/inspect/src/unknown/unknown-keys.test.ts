import { join } from 'node:path';
import { getter, int, list, readOnly, record, section, string } from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { iniFile, iniString } from '@confstack/store-ini';
import { jsonString } from '@confstack/store-json';
import { memoryStore } from '@confstack/store-memory';
import { scratchFolder } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { app, args, dotenv, stack } from '../stores.fixture.ts';
import { unknownKeys } from './unknown-keys.ts';

const schema = {
  port: int(),
  host: string({ alias: 'Web.Host' }),
  user: { name: string() },
  db: { maxConnections: int(), timeout: int() },
  tags: list(string()),
  admins: list({ userName: string() }),
  limits: record(int()),
  sites: record({ port: int() }),
  getLabel: getter(string()),
};
const json = (data: object) => jsonString(JSON.stringify(data));

it.each([
  ['relaxed spellings', () => iniString('[DB]\nmax_connections=1\nmax-connections=2')],
  ['an alias', () => iniString('web:host=a')],
  ['an alias of a variable', () => envStore({ env: { X: '1' }, aliases: { X: 'port' } })],
  ['repeated flags', () => args('--tags', 'a', '--tags', 'b', '--db.max-connections=1')],
  ['repeated keys', () => iniString('port=1\nport=2\ntags=a\ntags=b')],
  ['a length', () => iniString('admins.$l=1\nadmins[0].user_name=a')],
  ['a method', () => app({ APP_LABEL_A_B: 'x', APP_LABEL__C: 'y' })],
  ['empty text', () => app({ APP_PORT: '', APP_LIMITS__A: '' })],
  ['$schema and empty things', () => json({ $schema: 'x', tags: [], sites: { a: {} } })],
  ['names with dots', () => json({ limits: { 'a.b': 1 }, sites: { 'https://a.io': { port: 1 } } })],
  ['variables', () => app({ APP_DB_MAX_CONNECTIONS: '1', APP_ADMINS_0_USER_NAME: 'a' })],
  ['two spellings', () => app({ APP_DB_TIMEOUT: '1', APP_DB__TIMEOUT: '2' })],
  ['numbers in names', () => app({ APP_LIMITS__404: '1', APP_SITES__a_1__PORT: '1' })],
  ['a .env file', () => dotenv('USER_NAME=a\nTAGS__LENGTH_=1\nTAGS__0=a\ndb_timeout=1')],
])('knows %s, winning or shadowed', (_, store) => {
  expect(unknownKeys(stack(schema, store(), store()))).toEqual([]);
});

it.each([
  ['prot', 'port'],
  ['db.timeuot', 'db.timeout'],
  ['db.maxConectons', 'db.maxConnections'],
  ['bd.timeout', 'db.timeout'],
  ['username', 'user.name'],
  ['db_timeout', 'db.timeout'],
  ['timeout', 'db.timeout'],
  ['server.port', 'port'],
  ['admins[0].usrName', 'admins[0].userName'],
  ['admns[2].userName', 'admins[2].userName'],
  ['sites.a.io.prot', 'sites.a.io.port'],
  ['limts.a', 'limits.a'],
  ['lable.a', 'Label.a'],
  ['tag', 'tags'],
  ['colour', undefined],
  ['web.post2', undefined],
  ['__proto__.x', undefined],
])('for %s suggests %s', (key, suggestion) => {
  const expected = { key, source: 'memory', ...(suggestion && { suggestion }) };
  expect(unknownKeys(stack(schema, memoryStore({ [key]: 'otter' })))).toStrictEqual([expected]);
});

it.each([
  [() => app({ APP_USERNAME: 'a', APP_USER_NAME: 'a' }), 'USERNAME', /^APP_USERNAME$/],
  [() => app({ APP_LIMITS_A: '1' }), 'LIMITS_A', /^APP_LIMITS_A$/],
  [() => app({ APP_HOME: 'a', OTHER: 'b' }), 'HOME', /^APP_HOME$/],
  [() => dotenv('PORT=1\nHOME=a'), 'HOME', /\.env:2$/],
  [() => args('--prot=1'), 'prot', /^--prot$/],
  [() => args('-potter'), '***', /^argument 1$/],
  [() => json({ db_timeout: 1, db: { timeout: 1 } }), 'db_timeout', /:1$/],
  [() => json({ others: [{ a: [1] }, 2] }), 'others', /:1$/],
  [() => iniString('tags.$l=1\ntags[0]=a\ntags[1]=b'), 'tags[1]', /:3$/],
])('reports unread key %# once, with its place', (store, key, source) => {
  expect(unknownKeys(stack(schema, store()))).toMatchObject([
    { key, source: expect.stringMatching(source) },
  ]);
});

it('masks the password of a URL that is part of a key', () => {
  const store = json({ 'https://u:otter@a': 1, sites: { 'https://u:otter@b': { prot: 1 } } });
  expect(unknownKeys(stack(schema, store))).toMatchObject([
    { key: 'https://u:***@a' },
    { key: 'sites.https://u:***@b.prot', suggestion: 'sites.https://u:***@b.port' },
  ]);
});

it('knows a variable that overrides an entry which another store names', () => {
  const builder = stack(schema, app({ APP_LIMITS_A: '1' }), json({ limits: { a: 2 } }));
  expect(unknownKeys(builder)).toEqual([]);
});

it('reports only near misses from an environment with no prefix', () => {
  const names =
    'PATH HOME HOST HOSTNAME USER USERNAME LANG PWD TERM npm_config_port REDIS_PORT PROT';
  const env = Object.fromEntries(names.split(' ').map((name) => [name, '1']));
  const near = { port: int(), hosts: string(), paths: string(), user: { name: string() } };
  expect(unknownKeys(stack(near, readOnly(envStore({ env }))))).toEqual([
    { key: 'PROT', source: 'PROT', suggestion: 'port' },
  ]);
});

it('knows the keys of a section once it is bound', () => {
  const config = stack({}, memoryStore({ 'mail.from': 'a' })).build();
  expect(unknownKeys(config)).toHaveLength(1);
  section(config, 'mail').bind({ from: string() });
  expect(unknownKeys(config)).toEqual([]);
});

it('goes on past a store that does not open', () => {
  const absent = iniFile(join(scratchFolder(), 'absent.ini'));
  expect(unknownKeys(stack(schema, absent, args('--prot=1')))).toMatchObject([{ key: 'prot' }]);
});

it.each([
  ['a group in a variable', () => app({ APP_DB: '{"timeout":1}' })],
  ['a group in a flag', () => args('--db={"timeout":1}')],
  ['an empty group', () => app({ APP_DB: '{}' })],
  ['a record', () => dotenv('SITES={"a":{"port":1}}')],
  ['an entry', () => app({ APP_SITES__A: '{"port":1}' })],
  ['an element', () => memoryStore({ 'admins[0]': '{"userName":"a"}' })],
])('knows JSON text for %s, winning or shadowed', (_, store) => {
  expect(unknownKeys(stack(schema, store(), store()))).toEqual([]);
});

it('reports text for a group that is no JSON object', () => {
  const builder = stack(schema, app({ APP_DB: 'main', APP_USER: '{"name":' }));
  expect(unknownKeys(builder).map(({ source }) => source)).toEqual(['APP_DB', 'APP_USER']);
});

it.each([
  ['a variable in capitals', () => app({ APP_SITES__EU_WEST__PORT: '1' })],
  ['an index after a colon', () => memoryStore({ 'Admins:1:UserName': 'c' })],
  ['an index after a dot', () => iniString('admins.1.userName=c')],
])("knows %s that overrides another store's, winning or shadowed", (_, store) => {
  const admins = [{ userName: 'a' }, { userName: 'b' }];
  const file = json({ admins, sites: { 'eu-west': { port: 2 } } });
  expect(unknownKeys(stack(schema, store(), store(), file))).toEqual([]);
});

it('reports a misspelt member below an index after a dot', () => {
  const stores = [memoryStore({ 'admins.0.usrName': 'b' }), json({ admins: [{ userName: 'a' }] })];
  expect(unknownKeys(stack(schema, ...stores))).toMatchObject([
    { key: 'admins.0.usrName', suggestion: 'admins[0].userName' },
  ]);
});

it('knows the keys of a method with and without its verb', () => {
  const store = memoryStore({ 'Name.a': '1', 'GetName.b': '2', 'SetName.c': '3' });
  expect(unknownKeys(stack({ GetName: getter(string()) }, store))).toEqual([]);
});

it('reports names that differ only in letter case each at its own place', () => {
  const twins = [
    { key: 'Colour', source: 'app:1' },
    { key: 'colour', source: 'app:2' },
  ];
  const entriesAt = (prefix: string) =>
    prefix ? [] : twins.map((twin) => ({ ...twin, kind: 'text' as const, text: '1' }));
  const store = { ...memoryStore({ Colour: '1' }), entriesAt };
  expect(unknownKeys(stack(schema, store))).toEqual(twins);
});

it('tells an environment by its abilities, not by its name', () => {
  const renamed = { ...envStore({ env: { PATH: 'a', OTHER: 'b', PROT: '1' } }), name: 'process' };
  expect(unknownKeys(stack(schema, renamed))).toMatchObject([{ key: 'PROT' }]);
});
