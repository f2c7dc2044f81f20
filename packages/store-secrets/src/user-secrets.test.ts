import fs, { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { ConfigurationBuilder, dispose, list, record, snapshot, string } from '@confstack/core';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { userSecrets } from './index.ts';
import { isolateEnvironment, vault } from './secrets.fixture.ts';

isolateEnvironment();

it('creates nothing by reading, watching, deleting nothing or being refused', async () => {
  const { directory, open } = vault();
  const store = open({ watch: true });
  store.subscribe!(() => {})();
  await store.reload!();
  store.write('k', null);
  expect(store.keys!('')).toEqual([]);
  const readOnly = userSecrets('app', { directory });
  expect(thrownBy(() => readOnly.write('k', 'v'))).toMatchObject({ code: 'READ_ONLY' });
  expect(existsSync(directory)).toBe(false);
});

it.skipIf(process.platform === 'win32')('keeps files of mode 0600 in a folder of 0700', () => {
  const { directory, path, keyPath } = vault({ a: '1', b: '2' });
  const modes = [directory, path, keyPath].map((file) => statSync(file).mode & 0o777);
  expect(modes).toEqual([0o700, 0o600, 0o600]);
});

it("prefers directory to CONFSTACK_SECRETS_DIR, and that to the user's folder", () => {
  expect(userSecrets('app').name).toContain(process.env.HOME);
  const [variable, directory] = [scratchFolder(), scratchFolder()];
  vi.stubEnv('CONFSTACK_SECRETS_DIR', variable);
  expect(userSecrets('app').name).toBe(join(variable, 'app.secrets'));
  expect(userSecrets('app', { directory }).name).toBe(join(directory, 'app.secrets'));
});

it.each(['~', '~/secrets', '~\\secrets'])(
  'refuses the folder %s, which no shell expanded',
  (directory) => {
    const refusal = (name: string) => ({
      code: 'INVALID_ARGUMENT',
      message: `${name} starts with ~, which only a shell expands; write the full path`,
    });
    expect(thrownBy(() => userSecrets('app', { directory }))).toMatchObject(refusal('directory'));
    vi.stubEnv('CONFSTACK_SECRETS_DIR', directory);
    expect(thrownBy(() => userSecrets('app'))).toMatchObject(refusal('CONFSTACK_SECRETS_DIR'));
  },
);

it('takes Db:Password and db.password for one secret, which keeps its name and place', () => {
  const { open, path } = vault({ 'Db:Password': 'old', other: 'x' });
  expect(open().read('db.password')).toBe('old');
  open().write('db.password', 'new');
  expect(open().keys!('')).toEqual(['Db:Password', 'other']);
  expect([open().read('DB:PASSWORD'), open().locate!('db.password')]).toEqual(['new', path]);
});

it('saves a batch of deletes in one write', () => {
  const { open, path } = vault({ 'Db:Password': '1', 'a[0]': '2', 'a.$l': '1', b: '3' });
  const store = open();
  const rename = vi.spyOn(fs, 'renameSync');
  onTestFinished(() => rename.mockRestore());
  store.writeMany!(
    store.keys!('').map((key) => ({ key, path: [key], text: null, type: 'string' })),
  );
  expect(rename.mock.calls.filter(([, to]) => to === path)).toHaveLength(1);
  expect(open().keys!('')).toEqual([]);
});

it('holds lists and records, and shows no value when printed', () => {
  const { open } = vault();
  const schema = {
    tokens: list(string(), { writable: true }),
    admins: list({ name: string(), keys: list(string()) }, { writable: true }),
    hosts: record(string(), { writable: true }),
  };
  const values = {
    tokens: ['hunter2', 'a b'],
    admins: [{ name: 'hunter2', keys: ['x', 'y'] }],
    hosts: { 'https://a.io': 'hunter2' },
  };
  const store = open();
  const config = new ConfigurationBuilder(schema).use(store).build();
  config.admins = [...values.admins, { name: 'gone', keys: [] }];
  Object.assign(config, values);
  expect(snapshot(new ConfigurationBuilder(schema).use(open()).build())).toEqual(values);
  expect(inspect([store, config], { depth: null })).not.toContain('hunter2');
});

it('follows secrets that are first set after it started to watch', async () => {
  const { open } = vault();
  const config = new ConfigurationBuilder({ token: string() }).use(open({ watch: true })).build();
  onTestFinished(() => dispose(config));
  for (const text of ['first', 'second']) {
    open().write('token', text);
    await expect.poll(() => config.token, { timeout: 20_000 }).toBe(text);
  }
});

it.each([
  [{ writable: true }, undefined],
  ['app', null],
  ['app', { writeable: true }],
  ['app', { writable: 'yes' }],
  ['app', { watch: 1 }],
  ['app', { directory: '' }],
  ['app', { directory: 7 }],
  ['app', { project: new URL('data:,x') }],
])('refuses the arguments %j, %j', (id, options) => {
  const error = thrownBy(() => userSecrets(id as never, options as never));
  expect(error).toMatchObject({ code: 'INVALID_ARGUMENT' });
});
