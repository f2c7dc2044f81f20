import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  ConfigurationBuilder,
  dispose,
  flush,
  section,
  snapshot,
  update,
  url,
  type IConfigStore,
} from '@confstack/core';
import { dotenvFile } from '@confstack/store-dotenv';
import { envStore } from '@confstack/store-env';
import { iniFile } from '@confstack/store-ini';
import { jsonFile } from '@confstack/store-json';
import { redisStore } from '@confstack/store-redis';
import { yamlFile } from '@confstack/store-yaml';
import { hasRedis, scratchFolder, startRedis, type RedisServer } from '@confstack/test-support';
import { createClient } from 'redis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  doubtfulUrls,
  edited,
  files,
  lacking,
  methods,
  prefixed,
  settings,
  texts,
  undeclared,
} from './released.fixture.ts';

/** Makes a new store over the same data at each call. */
type Open = () => IConfigStore;

const released = fileURLToPath(new URL('4db929c', import.meta.url));
const bin = fileURLToPath(new URL('../../packages/cli/bin/confstack.js', import.meta.url));
const saved = (name: string) => JSON.parse(readFileSync(join(released, name), 'utf8'));
const byKey = (keys: object, read: (key: string) => unknown) =>
  Object.fromEntries(Object.keys(keys).map((key) => [key, read(key)]));

vi.stubEnv('CONFSTACK_SECRETS_KEY', undefined);

function copyOf(name: string): string {
  const folder = scratchFolder();
  cpSync(released, folder, { recursive: true });
  return join(folder, name);
}

async function build(open: Open, schema = {}): Promise<any> {
  const options: object = { onWarning() {} };
  const config = await new ConfigurationBuilder(schema, options).use(open()).buildAsync();
  onTestFinished(() => dispose(config));
  return config;
}

/** The rules for the data in the file `name`, of which `copy` makes a copy. */
function keepsItsValues(name: string, copy: () => Open | Promise<Open>) {
  const held = Object.entries(settings).filter(([key]) => !lacking[name]?.includes(key));
  const schema = Object.fromEntries(held.map(([key, [field]]) => [key, field]));
  const values = Object.fromEntries(held.map(([key, [, value]]) => [key, value]));

  async function expectWhole(open: Open, changes = {}) {
    const config = await build(open, schema);
    expect(snapshot(config)).toEqual({ ...values, ...changes });
    expect(byKey(undeclared, (key) => section(config).get(key))).toEqual(undeclared);
  }

  it('gives every declared setting its value', async () => {
    await expectWhole(await copy());
  });

  it('gives the same values through a section', async () => {
    const root = section(await build(await copy()));
    const direct = { ...values };
    for (const aliased of ['aliased', 'db']) delete direct[aliased];
    // With no schema, the release read the name `host:8080` in a variable as `host[8080]`.
    if (name.endsWith('variables.json')) delete direct.colons;
    expect(byKey(direct, (key) => root.get(key, schema[key]))).toEqual(direct);
    expect(root.get('WebService.Host')).toBe('a.example');
    expect(root.get('Store:Server')).toBe('db.example');
    expect(byKey(texts, (key) => root.section(key).value)).toEqual(texts);
    expect(byKey(undeclared, (key) => root.get(key))).toEqual(undeclared);
    const statuses = root.section('statuses').children();
    expect(Object.fromEntries(statuses.map(({ key, value }) => [key, value]))).toEqual(
      values.statuses,
    );
  });

  it('gives getters the text at their keys', async () => {
    const config = await build(await copy(), methods);
    expect(config.getTitle('en', 'home-page')).toBe('a, "b"');
    expect(config.getTitle(404)).toBe('missing');
    expect(config.getLimit('eu_west')).toBe(7);
    expect(config.GetName('k')).toBe('for the getter');
  });

  it('keeps the text of a URL with a password that is not encoded, and says to encode it', async () => {
    const open = await copy();
    const config = await build(open, { hashAfterHost: url() });
    expect(config.hashAfterHost.href).toBe(doubtfulUrls.hashAfterHost);
    expect(section(config).get('pathAfterPort')).toBe(doubtfulUrls.pathAfterPort);
    expect(() => section(config).get('pathAfterPort', url())).toThrow('percent-encode');
  });

  it('keeps all other values through further writes', async () => {
    const open = await copy();
    const config = await build(open, schema);
    const changes = {
      plain: 'changed',
      commaLast: [...values.commaLast, 'c,d'],
      servers: [...values.servers, { host: 'c', port: 3 }],
      prefixes: { ...values.prefixes, added: '4' },
      sites: { ...values.sites, added: { token: 'z', tls: { port: 2 } } },
      nestedDots: { ...values.nestedDots, added: { k: '3' } },
    };
    Object.assign(config, changes);
    section(config).set('plugins.added', 'new');
    await flush(config);

    await expectWhole(open, changes);
    expect(section(await build(open)).get('plugins.added')).toBe('new');
  });

  it('keeps every value when what was read is saved again', async () => {
    const open = await copy();
    const config = await build(open, schema);
    update(config, snapshot(config));
    await flush(config);
    await expectWhole(open);
  });
}

describe.each(Object.keys(files))('%s', (name) => {
  keepsItsValues(name, () => {
    const path = copyOf(name);
    return () => files[name]!(path);
  });
});

describe.each([
  ['variables.json', {}],
  ['prefixed-variables.json', prefixed],
])('%s', (name, options) => {
  keepsItsValues(name, () => {
    const env = saved(name);
    return () => envStore({ ...options, env });
  });
});

describe.skipIf(!hasRedis)('redis-hash.json', () => {
  let server: RedisServer;
  beforeAll(async () => void (server = await startRedis()));
  afterAll(() => server.stop());

  keepsItsValues('redis-hash.json', async () => {
    const key = randomUUID();
    const client = await createClient({ url: server.url }).connect();
    onTestFinished(() => client.destroy());
    await client.hSet(key, saved('redis-hash.json'));
    return () => redisStore({ client, key });
  });
});

describe.each(Object.entries(edited))('edited/%s', (name, [format, expected]) => {
  const stores: Record<string, (path: string) => IConfigStore> = {
    ini: (path) => iniFile(path),
    npmrc: (path) => iniFile(path, { dialect: 'npm' }),
    env: (path) => dotenvFile(path),
    json: (path) => jsonFile(path),
    yaml: (path) => yamlFile(path),
  };
  const rootOf = async (path: string) => section(await build(() => stores[format]!(path)));

  function confstack(...args: string[]): string {
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** Read from the store, since the keys that the command took are not all paths of a section. */
  function textsOf(path: string) {
    const store = stores[format]!(path);
    return byKey(expected, (key) => store.read(key));
  }

  it('keeps its texts, also through a further write', async () => {
    const path = copyOf(`edited/${name}`);
    expect(textsOf(path)).toEqual(expected);
    (await rootOf(path)).set('added', 'new');
    expect(textsOf(path)).toEqual(expected);
    expect((await rootOf(path)).get('added')).toBe('new');
  });

  it('opens in the command, which keeps its texts when it sets another', () => {
    const path = copyOf(`edited/${name}`);
    confstack('list', path);
    confstack('set', path, 'added', 'new', '--format', format);
    const listed = JSON.parse(confstack('list', path, '--json', '--reveal', '--format', format));
    expect(listed.map(({ value }: { value: string }) => value)).toEqual(
      expect.arrayContaining([...Object.values(expected), 'new']),
    );
    expect(textsOf(path)).toEqual(expected);
  });
});
