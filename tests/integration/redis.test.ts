import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigurationBuilder,
  dispose,
  flush,
  int,
  onError,
  record,
  reload,
  snapshot,
  string,
  type IConfigStore,
} from '@confstack/core';
import { jsonFile } from '@confstack/store-json';
import { hasRedis, scratchFolder, thrownBy } from '@confstack/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { soon, useRedis } from '../../packages/store-redis/src/redis.fixture.ts';

const schema = {
  theme: string({ writable: true }),
  port: int(),
  env: record(string(), { writable: true }),
};

function builderOf(stores: IConfigStore[], onWarning = vi.fn()) {
  const builder = new ConfigurationBuilder(schema, { onWarning });
  for (const store of stores) builder.use(store);
  return builder;
}

async function build(...stores: IConfigStore[]) {
  const config = await builderOf(stores).buildAsync();
  onError(config, () => {});
  return config;
}

function fileOf(content: object) {
  const path = join(scratchFolder({ 'app.json': JSON.stringify(content) }), 'app.json');
  return { path, content: () => JSON.parse(readFileSync(path, 'utf8')) as unknown };
}

describe.skipIf(!hasRedis)('configurations over Redis', { timeout: 20_000 }, () => {
  const { fields, make, run, seed } = useRedis();
  const clients = async (name: string) =>
    `${await run('CLIENT', 'LIST')}`.split(` name=${name} `).length - 1;
  async function refuseWrites() {
    await run('CONFIG', 'SET', 'min-replicas-to-write', '1');
    onTestFinished(async () => void (await run('CONFIG', 'SET', 'min-replicas-to-write', '0')));
  }

  it.each([
    ['an invalid value', 'x'],
    ['bytes that are not text', Buffer.from([0xff])],
  ])('a reload with a good file and %s changes nothing, until Redis is mended', async (_, bad) => {
    const [file, key] = [fileOf({ theme: 'light' }), await seed({ port: '1' })];
    const config = await build(jsonFile(file.path), make(key));
    writeFileSync(file.path, '{"theme":"dark"}');
    await run('HSET', key, 'port', bad);
    await expect(reload(config)).rejects.toThrow('port');
    expect([config.theme, config.port]).toEqual(['light', 1]);

    await run('HSET', key, 'port', '1');
    await run('PUBLISH', `${key}:changes`, 'reload');
    await soon(() => expect([config.theme, config.port]).toEqual(['dark', 1]));
  });

  it.each([[['dark']], [['dark', 'blue']]])(
    'a file goes back when Redis refuses %j',
    async (themes) => {
      const [file, key] = [fileOf({ theme: 'light' }), await seed({ theme: 'light' })];
      const config = await build(jsonFile(file.path), make(key));
      await refuseWrites();
      for (const theme of themes) config.theme = theme;
      expect(file.content()).toEqual({ theme: themes.at(-1) });
      await expect(flush(config)).rejects.toMatchObject({ code: 'REDIS_REFUSED' });
      const light = { theme: 'light' };
      expect([config.theme, file.content(), await fields(key)]).toEqual(['light', light, light]);
    },
  );

  it("a refused write leaves another configuration's value", async () => {
    const key = await seed({ theme: 'light' });
    const [a, b] = [await build(make(key)), await build(make(key))];
    b.theme = 'dark';
    await flush(b);
    await refuseWrites();
    a.theme = 'blue';
    await expect(flush(a)).rejects.toMatchObject({ code: 'REDIS_REFUSED' });
    await soon(() => expect([a.theme, b.theme]).toEqual(['dark', 'dark']));
    expect(await fields(key)).toEqual({ theme: 'dark' });
  });

  it("a write that another remote store refuses puts back Redis's own value", async () => {
    const [first, second] = [await seed({ theme: 'light' }), await seed({ theme: 'light' })];
    const config = await build(make(first), make(second));
    await run('HSET', first, 'theme', 'dark');
    await run('HSET', second, '$confstack', '2');
    config.theme = 'blue';
    await expect(flush(config)).rejects.toMatchObject({ code: 'REDIS_LAYOUT' });
    await soon(async () => expect(await fields(first)).toEqual({ theme: 'dark' }));
  });

  it('20 failed builds leave no client, and the builder works later', async () => {
    const key = await seed({ port: 'x' });
    const builders = Array.from({ length: 20 }, () => builderOf([make(key, { name: key }, 5)]));
    for (const builder of builders) {
      await expect(builder.buildAsync()).rejects.toMatchObject({ code: 'INVALID_SETTINGS' });
    }
    await soon(async () => expect(await clients(key)).toBe(0));

    await run('HSET', key, 'port', '1');
    const config = await builders[0]!.buildAsync();
    await run('HSET', key, 'port', '2');
    await soon(() => expect(config.port).toBe(2));
    await dispose(config);
    await soon(async () => expect(await clients(key)).toBe(0));
  });

  it.each(['before', 'beside'])(
    'a failed build spares a configuration built %s it',
    async (when) => {
      const key = await seed({ theme: 'light' });
      const store = make(key, {}, 5);
      const building = build(store);
      if (when === 'before') await building;
      const failing = new ConfigurationBuilder({ theme: int() }).use(store).buildAsync();
      await expect(failing).rejects.toMatchObject({ code: 'INVALID_SETTINGS' });
      const config = await building;
      await store.unload();
      await run('HSET', key, 'theme', 'dark');
      await soon(() => expect(config.theme).toBe('dark'));
    },
  );

  it('a record reads fields that differ only in case, and no write loses one', async () => {
    const twins = { 'env.HTTP_PROXY': 'a', 'env.http_proxy': 'b' };
    const key = await seed(twins);
    const onWarning = vi.fn();
    const config = await builderOf([make(key)], onWarning).buildAsync();
    expect(snapshot(config).env).toEqual({ HTTP_PROXY: 'a', http_proxy: 'b' });
    expect(onWarning).not.toHaveBeenCalled();
    for (const write of [
      () => (config.env.http_proxy = 'c'),
      () => delete config.env.HTTP_PROXY,
      () => (config.env = { HTTP_PROXY: 'a', http_proxy: 'c' }),
    ]) {
      expect(thrownBy(write).code).toBe('CANNOT_STORE');
    }
    config.env.other = 'd';
    await flush(config);
    expect(await fields(key)).toEqual({ ...twins, 'env.other': 'd' });
  });

  it('a setting with two fields gets a warning that shows neither text', async () => {
    const onWarning = vi.fn();
    await builderOf(
      [make(await seed({ Theme: 'hunter2', theme: 'hunter3' }))],
      onWarning,
    ).buildAsync();
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'HIDDEN_FIELD' }]]);
    expect(JSON.stringify(onWarning.mock.calls)).not.toContain('hunter');
  });
});
