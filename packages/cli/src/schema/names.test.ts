import { join } from 'node:path';
import { ConfigurationBuilder, int, list, record, snapshot } from '@confstack/core';
import { fieldsOf } from '@confstack/core/introspect';
import { dotenvFile } from '@confstack/store-dotenv';
import { scratchFolder } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { argvStore } from '../../../store-argv/src/index.ts';
import { envStore } from '../../../store-env/src/index.ts';
import { namesIn } from './names.ts';

const port = fieldsOf({ port: int() })[0]!;

it.each([
  [{ prefix: 'APP', env: { APP_DB__URL: '' } }, ['APP_PORT']],
  [{ prefix: 'A_B', env: { A_B__LIST_0_X: '' } }, ['A_B_PORT']],
  [{ env: { PATH: '', LC_ALL: '' } }, ['PORT']],
  [{ prefix: 'APP', aliases: { HTTP: 'port' }, env: {} }, ['HTTP', 'APP_PORT']],
  [
    { prefix: 'APP', aliases: { DATABASE_URL: 'url' }, env: { DATABASE_URL: '', PATH: '' } },
    ['APP_PORT'],
  ],
])('the environment %j takes %j, and is not written to', (options, names) => {
  const env = Object.freeze(options.env) as Record<string, string>;
  expect(namesIn(envStore({ ...options, env }), port)).toEqual(names);
});

it('uses the prefix of a .env file', () => {
  const folder = scratchFolder({ '.env.local': 'OTHER=1\r\nexport APP_HOST=a\r\n' });
  const store = dotenvFile(join(folder, '.env.local'), { prefix: 'APP_' });
  expect(namesIn(store, port)).toEqual(['APP_PORT']);
});

it.each([
  [{ db: { baseURLPath: int() } }, { db: { baseURLPath: 7 } }],
  [{ 'retry-ports': list(int()) }, { 'retry-ports': [7] }],
  [{ admins: list({ userId: int() }) }, { admins: [{ userId: 7 }] }],
  [{ myHosts: record({ maxLoad: int() }) }, { myHosts: { X: { maxLoad: 7 } } }],
])('the variable and the flag that are named do set %#', (schema, value) => {
  const field = fieldsOf(schema)[0]!;
  const nameIn = (store: Parameters<typeof namesIn>[0]) =>
    namesIn(store, field)[0]!.replace('<name>', 'X');
  for (const store of [
    envStore({ env: { [nameIn(envStore({ env: {} }))]: '7' } }),
    argvStore({ args: [`${nameIn(argvStore({ args: [] }))}=7`] }),
  ]) {
    expect(snapshot(new ConfigurationBuilder(schema).use(store).build())).toEqual(value);
  }
});

it.each([
  [undefined, 'myHosts.<name>.maxLoad'],
  ['APP', 'APP_MY_HOSTS__<name>__MAX_LOAD'],
])('a store that has no names and the prefix %s takes %s', (prefix, name) => {
  const store = { canRead: true, canWrite: false, read: () => null, write() {}, prefix };
  expect(namesIn(store, fieldsOf({ myHosts: record({ maxLoad: int() }) })[0]!)).toEqual([name]);
});
