import * as fs from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import {
  ConfigurationBuilder,
  dispose,
  int,
  list,
  onReload,
  record,
  snapshot,
  string,
} from '@confstack/core';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { directoryStore } from '../index.ts';
import { project, relink, rest, until } from '../source/watching.fixture.ts';

const build = (schema, folder, options = {}) =>
  new ConfigurationBuilder(schema).use(directoryStore(folder, options)).build();

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files))
    fs.writeFileSync(join(folder, name), content);
  return folder;
}

const nameOf = (key) => key.replace(/\[(\d+)\]/g, '__$1').replace(/(?<!_)\./g, '__');
describeStore(
  'directoryStore',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor'],
    create(entries) {
      const files = Object.entries(entries).map(([key, text]) => [nameOf(key), `${text}\n`]);
      if (files.some(([, text]) => text.includes('\0')))
        throw new Error('That would be a binary file.');
      return directoryStore(folderOf(Object.fromEntries(files)));
    },
    reopen: (store) => directoryStore(store.name),
    changeOutside: (store, key, text) => fs.writeFileSync(join(store.name, nameOf(key)), text),
  },
);

describe('names', () => {
  const db = { db: { password: string(), maxConnections: int() } };
  it.each(['db__password', 'DB__PASSWORD', 'db.password', 'db_password', 'db-password'])(
    '%s is db.password',
    (name) => {
      expect(build(db, folderOf({ [name]: 'x' })).db.password).toBe('x');
    },
  );
  it.each(['DB__MAX_CONNECTIONS', 'db_max_connections', 'db.maxConnections'])(
    '%s is db.maxConnections',
    (name) => {
      expect(build(db, folderOf({ [name]: '5' })).db.maxConnections).toBe(5);
    },
  );
  it.each([
    [db, { dbpassword: 'x' }, { db: { password: null } }],
    [db, { db_password: 'x', DB__PASSWORD: 'y' }, { db: { password: 'y' } }],
    [
      { ...db, dbPassword: string() },
      { db_password: 'x' },
      { dbPassword: 'x', db: { password: null } },
    ],
    [
      { creds: list({ user: string() }) },
      { creds__0__user: 'a', creds_1_user: 'b' },
      { creds: [{ user: 'a' }, { user: 'b' }] },
    ],
    [
      { apiKeys: record(string()) },
      { API_KEYS__404: 'a', 'api_keys__10.0.0.1': 'b', api_keys__a_b: 'c' },
      { apiKeys: { 404: 'a', '10.0.0.1': 'b', a_b: 'c' } },
    ],
  ])('fits names to the schema: %#', (schema, files, expected) => {
    expect(snapshot(build(schema, folderOf(files)))).toMatchObject(expected);
  });
});

describe('files', () => {
  it.each([
    ['a\n', 'a'],
    ['a\r\n', 'a'],
    ['a\n\n', 'a\n'],
    [' a\r\nb ', ' a\r\nb '],
    ['\uFEFFa', 'a'],
    ['', ''],
  ])('%j reads as %j', (content, text) => {
    expect(directoryStore(folderOf({ key: content })).read('key')).toBe(text);
  });

  it('skips dot names, folders and dead links, and follows other links', () => {
    const folder = scratchFolder({ '.hidden': 'x', 'sub/inner': 'y' });
    fs.symlinkSync('sub/inner', join(folder, 'link'));
    fs.symlinkSync('gone', join(folder, 'dead'));
    const store = directoryStore(folder);
    expect([store.keys(''), store.read('link'), store.locate('LINK')]).toEqual([
      ['link'],
      'y',
      `${folder}/link`,
    ]);
  });

  it.each([
    ['FILE_UNREADABLE', Buffer.from('\xfe\xed\xfe\xed\0\0\0\0\0\x02\x81swordfish', 'latin1')],
    ['FILE_UNREADABLE', 'swordfish\0'],
    ['FILE_TOO_LARGE', 'swordfish'.repeat(20)],
  ])('gives %s only to the setting that reads the file', (code, content) => {
    const folder = folderOf({ keystore: content, token: 'x' });
    expect(build({ token: string() }, folder, { maxBytes: 99 }).token).toBe('x');
    const error = thrownBy(() => build({ keystore: string() }, folder, { maxBytes: 99 }));
    expect(error).toMatchObject({ code, problems: [{ key: 'keystore' }] });
    expect(inspect(error)).not.toContain('swordfish');
  });

  it('takes an encoding', () => {
    expect(
      build({ a: string() }, folderOf({ a: Buffer.from([0xe4, 0xe0]) }), {
        encoding: 'windows-1251',
      }).a,
    ).toBe('да');
  });

  it('needs the folder unless it is optional, and never takes a file for one', () => {
    const folder = folderOf({ file: '' });
    expect(thrownBy(() => build({}, join(folder, 'none'))).code).toBe('FILE_NOT_FOUND');
    expect(build({ a: string() }, join(folder, 'none'), { optional: true }).a).toBe(null);
    expect(thrownBy(() => build({}, join(folder, 'file'), { optional: true })).code).toBe(
      'FILE_UNREADABLE',
    );
  });

  it('shows no value when printed', () => {
    const folder = folderOf({ a: 'swordfish' });
    expect(inspect([build({ a: string() }, folder), directoryStore(folder)])).not.toContain(
      'swordfish',
    );
  });
});

describe('a Kubernetes volume', () => {
  it('gives one reload for each swap', async () => {
    const folder = scratchFolder();
    project(folder, { a: '1', b: '1' });
    const config = build({ a: int(), b: int(), c: int() }, folder, { watch: true });
    onTestFinished(() => dispose(config));
    const log = [];
    onReload(config, () => log.push([config.a, config.b, config.c]));
    for (const [index, files] of [
      { a: '2', b: '2', c: '2' },
      { a: '3', c: '3' },
    ].entries()) {
      project(folder, files);
      await until(() => log.length > index);
    }
    await rest();
    expect(log).toEqual([
      [2, 2, 2],
      [3, 0, 3],
    ]);
  });

  it('is read whole between the swap and the linking of new names', () => {
    const folder = scratchFolder({ '..next/a': '2', '..next/added': '2' });
    project(folder, { a: '1', removed: '1' });
    relink('..next', join(folder, '..data'));
    expect(snapshot(build({ a: int(), added: int(), removed: int() }, folder))).toEqual({
      a: 2,
      added: 2,
      removed: 0,
    });
  });

  it('is read again if the swap comes between two files', () => {
    const folder = scratchFolder();
    project(folder, { a: '1', b: '1' });
    const system = process.getBuiltinModule('node:fs');
    const { closeSync } = system;
    onTestFinished(() => void (system.closeSync = closeSync));
    system.closeSync = (descriptor) => {
      (system.closeSync = closeSync)(descriptor);
      project(folder, { a: '2', b: '2' });
    };
    expect(snapshot(build({ a: int(), b: int() }, folder))).toEqual({ a: 2, b: 2 });
  });
});
