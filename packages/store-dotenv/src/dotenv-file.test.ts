import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigurationBuilder,
  dispose,
  int,
  list,
  record,
  snapshot,
  string,
} from '@confstack/core';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { opened } from './dotenv.fixture.ts';
import { dotenvFile } from './index.ts';

const build = (schema, ...stores) =>
  stores.reduce((builder, store) => builder.use(store), new ConfigurationBuilder(schema)).build();
const writable = { writable: true };

it('names variables as the environment does, and gives their lines', () => {
  const { store, path } = opened(
    'X="a\nb"\nAPP_DB_MAX_CONNECTIONS=5\nDATABASE_URL=u\nDB_NAME=n\n',
    { prefix: 'APP_', aliases: { DATABASE_URL: 'db.url' } },
  );
  const config = build({ db: { maxConnections: int(), url: string(), name: string() } }, store);
  expect(snapshot(config)).toEqual({ db: { maxConnections: 5, url: 'u', name: null } });
  expect(store.locate('db.maxConnections')).toBe(`${path}:3`);
});

it('gives names, and doubts about its aliases, without a file', () => {
  const aliases = { DATABASE_URL: 'db.url', HOST: 'db.hots' };
  const store = dotenvFile(join(scratchFolder(), '.env'), { prefix: 'APP', aliases });
  thrownBy(() => store.prepare([{ key: 'db.host', type: 'string' }]));
  expect(store.namesFor('db.url')).toEqual([
    { kind: 'key', name: 'DATABASE_URL' },
    { kind: 'key', name: 'APP_DB_URL' },
  ]);
  expect(store.namesFor('r.<name>')).toEqual([{ kind: 'key', name: 'APP_R__<name>' }]);
  expect(store.namesFor('a/b')).toEqual([]);
  expect(store.warningsFor()).toMatchObject([
    { message: expect.stringContaining('write db.host') },
  ]);
});

it('undoes only the variables that are still as its write left them', () => {
  const { store, path, saved } = opened('A=1 # why\nB=1\nC=1\n');
  let undo;
  const changes = Object.entries({ a: '2', b: '2', c: null, d: '2' }).map(([key, text]) => ({
    key,
    path: [key],
    text,
    type: 'string',
  }));
  store.writeMany(changes, (given) => (undo = given));
  writeFileSync(path, `${saved().replace('B=2', 'B=3')}E=3\n`);
  undo();
  expect(saved()).toBe('A=1 # why\nB=3\nE=3\nC=1\n');
});

it('makes each exact change to its own name, and clears both with their record', () => {
  const { store, path, saved } = opened('R__PROXY=a\nR__proxy=b\n');
  store.prepare([{ key: 'r.*', type: 'string' }]);
  expect(store.entriesAt('r')).toEqual([
    { key: 'r.PROXY', kind: 'text', text: 'a', source: `${path}:1` },
    { key: 'r.proxy', kind: 'text', text: 'b', source: `${path}:2` },
  ]);
  const type = 'string';
  const exact = (name, text) => ({ key: `r.${name}`, path: ['r', name], text, type, exact: true });
  store.writeMany([exact('PROXY', 'c'), exact('proxy', 'd')]);
  expect(saved()).toBe('R__PROXY=c\nR__proxy=d\n');
  store.writeMany([{ key: 'r', path: ['r'], text: null, type: 'record', below: true }]);
  expect(saved()).toBe('');
});

it('warns of a # that cuts a value short, only where a setting reads it', () => {
  const { store, path } = opened('PW=pa55#word\nA=#fff\nB=1 #c\nC="1"#c\nD= #c\nUNREAD=a#b\n');
  const warnings: unknown[] = [];
  const schema = { pw: string(), a: string(), b: string(), c: string(), d: string() };
  const config = new ConfigurationBuilder(schema, { onWarning: (each) => warnings.push(each) })
    .use(store)
    .build();
  expect(config.pw).toBe('pa55');
  expect(warnings).toMatchObject([
    { code: 'HASH_IN_VALUE', key: 'pw', source: `${path}:1` },
    { code: 'HASH_IN_VALUE', key: 'a', source: `${path}:2` },
  ]);
  expect(JSON.stringify(warnings)).not.toMatch(/pa55|#word/);
});

it.each(['\u200b', '\u2060 ', 'export \u200b', '\u200d# note\n'])(
  'reads a name after the invisible %j',
  (start) => expect(opened(`B=1\n${start}A=2\n`).store.read('a')).toBe('2'),
);

it('refuses names with more words than its limit', () => {
  const lines = Array.from({ length: 1000 }, (_, index) => `K${index}${'_a'.repeat(400)}=1\n`);
  expect(thrownBy(() => opened(lines.join('')).store.read('a')).code).toBe('FILE_TOO_LARGE');
});

it('leaves process.env alone', () => {
  const before = { ...process.env };
  opened('CONFSTACK_A=1\n').store.write('confstack.b', '2');
  expect({ ...process.env }).toEqual(before);
});

it.each([
  ['export A = "1"  # why\r\n', 'A', '2', 'export A = "2"  # why\r\n'],
  ["A='1'", 'A', "it's", 'A="it\'s"'],
  ['A=1 # why', 'A', 'a#b', "A='a#b' # why"],
  ['A= # why', 'A', '1', 'A=1 # why'],
  ['A: # why', 'A', '1', 'A: 1 # why'],
  ['A=1', 'A', 'a\nb', "A='a\nb'"],
  ['A=1\r\n', 'A', 'a\nb', 'A="a\\nb"\r\n'],
  ['PW=old#tail', 'PW', 'new', 'PW=new #tail'],
  ['PW="old"#tail', 'PW', 'new', 'PW="new" #tail'],
  ['PW=old', 'PW', 'pa$word', "PW='pa$word'"],
  ['PW="pa$word"', 'PW', 'pa$word', "PW='pa$word'"],
  ['A=1 # why', 'A', '', "A='' # why"],
  ['A= ', 'A', '1', 'A=1 '],
  ['B=1\n\u200bexport A=1', 'A', '2', 'B=1\nexport A=2'],
  ['A="1"', 'A', 'C:\\new\\', 'A=C:\\new\\'],
  ['a=1\nA=2\n', 'a', '3', 'a=3\nA=2\n'],
  ['A=1\nA=2\n', 'a', '3', 'A=1\nA=3\n'],
  ['A=1\nB=2\nA=3 # why\na=4', 'a', null, 'B=2\n# why'],
  ['\uFEFFexport A=1\r\n# end', 'db.url', '$x', "\uFEFFexport A=1\r\n# end\r\nexport DB_URL='$x'"],
])('in %j, writing %s as %j gives %j', (before, key, text, after) => {
  const { store, saved } = opened(before);
  store.write(key, text);
  expect(saved()).toBe(after);
});

it.each([
  ['a', '#\'"`x'],
  ['a', '\r\\n'],
  ['a', 'x\0'],
  ['a=b', '1'],
  ['a/b', '1'],
  ['ключ', '1'],
])('refuses %j as %j', (key, text) => {
  const { store, path, saved } = opened('A=1\n');
  expect(thrownBy(() => store.write(key, text))).toMatchObject({
    code: 'CANNOT_STORE',
    problems: [{ key, source: path }],
  });
  expect(saved()).toBe('A=1\n');
});

it('writes to the variable that the file has now, and never over a broken file', () => {
  const { store, path, saved } = opened('DB_PORT=1\n');
  store.read('db.port');
  writeFileSync(path, 'OTHER=x\ndb__port=2\n');
  store.write('db.port', '3');
  expect([saved(), store.read('other')]).toEqual(['OTHER=x\ndb__port=3\n', 'x']);
  writeFileSync(path, 'A="');
  expect(thrownBy(() => store.write('db.port', '4')).code).toBe('SYNTAX_ERROR');
  expect(saved()).toBe('A="');
});

it('replaces a list in its own line', () => {
  const { store, saved } = opened('tags=a # why\nTAGS_1=b\nZ=1\n');
  build({ tags: list(string(), writable) }, store).tags = ['c', 'd'];
  expect(saved()).toBe("tags='c d' # why\nZ=1\n");
});

it('states the length of a list of groups, so that a lower store adds nothing', () => {
  const schema = { creds: list({ userName: string() }, writable) };
  const { store, path, saved } = opened('CREDS__0__USER_NAME=a\nCREDS_1_USER_NAME=b\n');
  build(schema, store).creds = [{ userName: 'c' }];
  expect(saved()).toBe('CREDS__0__USER_NAME=c\nCREDS__LENGTH_=1\n');
  expect(build(schema, dotenvFile(path), opened('CREDS_1_USER_NAME=x').store).creds).toEqual([
    { userName: 'c' },
  ]);
});

it('keeps the names of a record, with lists inside', () => {
  const schema = { hosts: record({ users: list({ name: string() }) }, writable) };
  const { store, path } = opened('HOSTS__old__USERS__0__NAME=a\n');
  const hosts = { 'eu-West': { users: [{ name: 'b' }] }, 404: { users: [] } };
  build(schema, store).hosts = hosts;
  expect(snapshot(build(schema, dotenvFile(path)))).toEqual({ hosts });
});

it('creates an optional file, and follows it when watched', async () => {
  const path = join(scratchFolder(), 'new', '.env');
  expect(thrownBy(() => build({}, dotenvFile(path))).code).toBe('FILE_NOT_FOUND');
  const config = build({ port: int(writable) }, dotenvFile(path, { optional: true, watch: true }));
  onTestFinished(() => dispose(config));
  config.port = 1;
  expect(readFileSync(path, 'utf8')).toBe('PORT=1\n');
  writeFileSync(path, 'PORT=2\n');
  await expect.poll(() => config.port, { timeout: 15_000 }).toBe(2);
});

it.each([null, { prefix: 1 }, { aliases: { A: 1 } }, { live: true }])(
  'refuses the options %j',
  (options) => {
    expect(thrownBy(() => dotenvFile('.env', options)).code).toBe('INVALID_ARGUMENT');
  },
);
