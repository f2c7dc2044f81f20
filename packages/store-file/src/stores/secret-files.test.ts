import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigurationBuilder,
  credential,
  list,
  onError,
  record,
  reload,
  type Schema,
  string,
} from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { secretFiles, type SecretFilesOptions } from './secret-files.ts';

const fileOf = (content: string | Uint8Array) => join(scratchFolder({ value: content }), 'value');
const build = <S extends Schema>(schema: S, options: SecretFilesOptions) =>
  new ConfigurationBuilder(schema).use(envStore(options)).use(secretFiles(options)).build();
const db = { db: { password: string({ secret: true, required: true }) } };

it('serves secrets and credentials, masked and without one final line break', () => {
  const schema = {
    ...db,
    login: credential(),
    logins: list(credential()),
    shops: record({ apiKey: string({ secret: true }) }),
  };
  const env = {
    DB_PASSWORD_FILE: fileOf(' swordfish\n\r\n'),
    LOGIN_FILE: fileOf('me:swordfish'),
    LOGINS_FILE: fileOf('a:swordfish b:swordfish'),
    SHOPS__eu__API_KEY_FILE: fileOf('swordfish'),
  };
  const config = build(schema, { env });
  expect(config.db.password).toBe(' swordfish\n');
  expect([config.login!.username, config.logins.length]).toEqual(['me', 2]);
  expect(config.shops.eu!.apiKey).toBe('swordfish');
  expect(JSON.stringify(config)).not.toContain('swordfish');
});

it('serves other settings only through a prefix or an alias', () => {
  const schema = { ssl: { cert: string() }, log: { level: string() } };
  const [file, missing] = [fileOf('text'), join(scratchFolder(), 'missing')];
  const certOf = (options: SecretFilesOptions) => build(schema, options).ssl.cert;
  expect(certOf({ env: { SSL_CERT_FILE: missing } })).toBeNull();
  const env = { APP_SSL_CERT_FILE: file, APP_LOG_FILE: missing, PEM_FILE: file };
  expect(certOf({ env, prefix: 'APP_' })).toBe('text');
  expect(certOf({ env, aliases: { PEM: 'ssl.cert' } })).toBe('text');
});

it('never follows a variable that is itself a setting', () => {
  const file = fileOf('text');
  const schema = {
    key: string({ secret: true }),
    keyFile: string(),
    token: string({ secret: true }),
    at: string(),
  };
  const env = { KEY_FILE: file, TOKEN_FILE: file };
  const { key, keyFile, token, at } = build(schema, { env, aliases: { TOKEN_FILE: 'at' } });
  expect([key, keyFile, token, at]).toEqual([null, file, null, file]);
});

it('text in both variables is an error, and an empty one is not set', () => {
  const DB_PASSWORD_FILE = fileOf('swordfish');
  const { message } = thrownBy(() =>
    build(db, { env: { DB__PASSWORD: 'tuna', DB_PASSWORD_FILE } }),
  );
  expect(message).toContain('both DB__PASSWORD and DB_PASSWORD_FILE');
  expect(message).not.toMatch(/swordfish|tuna/);
  expect(build(db, { env: { DB_PASSWORD: 'tuna', DB_PASSWORD_FILE: '' } }).db.password).toBe(
    'tuna',
  );
  const store = secretFiles({ env: { DB_PASSWORD: '', DB_PASSWORD_FILE } });
  expect(new ConfigurationBuilder(db).use(store).build().db.password).toBe('swordfish');
});

it('one error names each variable and path that failed, and no content', () => {
  const env = {
    DB_PASSWORD_FILE: join(scratchFolder(), 'missing'),
    KEY_FILE: fileOf('swordfish\0\x01\0\0'),
  };
  const error = thrownBy(() => build({ ...db, key: string({ secret: true }) }, { env }));
  expect(error.code).toBe('FILE_NOT_FOUND');
  expect(error.problems).toMatchObject(
    Object.entries(env).map((pair) => ({ source: pair.join('=') })),
  );
  expect(error.message).not.toMatch(/swordfish|optional/);
});

it('an unknown option is an error', () => {
  expect(() => secretFiles({ prefx: 'APP_' } as never)).toThrow('write prefix');
});

it('a missing secret is told with its file variable', () => {
  expect(() => build(db, { env: {} })).toThrow('set DB_PASSWORD or DB_PASSWORD_FILE');
});

it('reload reads the files again, and keeps the last value if one has gone', async () => {
  const file = fileOf('old');
  const config = build(db, { env: { DB_PASSWORD_FILE: file } });
  writeFileSync(file, 'new');
  await reload(config);
  expect(config.db.password).toBe('new');
  rmSync(file);
  onError(config, () => {});
  await expect(async () => reload(config)).rejects.toMatchObject({ code: 'FILE_NOT_FOUND' });
  expect(config.db.password).toBe('new');
});
