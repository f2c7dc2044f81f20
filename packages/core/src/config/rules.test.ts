import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import {
  bool,
  ConfigurationBuilder,
  credential,
  int,
  list,
  onChange,
  onError,
  reload,
  snapshot,
  string,
  update,
} from '../index.ts';
import { fieldsOf, trace } from '../introspect.ts';
import { bareStore, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  host: string({ default: 'h', writable: true }),
  port: int({ writable: true }),
  ids: list(int(), { writable: true }),
  tls: { enabled: bool({ writable: true }), cert: string({ writable: true }) },
  token: string({ secret: true }),
  login: credential(),
  db: string(),
};
const over = (store: any) => new ConfigurationBuilder(schema).use(store);

describe('a computed setting', () => {
  it('follows its inputs, and is made again only for those', () => {
    const store = fullStore({ port: '1' });
    const make = vi.fn((c) => `${c.host}:${c.port}`);
    const config = over(store)
      .compute({ base: make })
      .compute({ api: (c) => `${c.base}/api` })
      .build();
    const keys: string[] = [];
    onChange(config, ({ key }) => keys.push(key));
    store.change({ 'tls.cert': 'c' });
    config.port = 2;
    expect([config.api, snapshot(config).base, keys]).toEqual([
      'h:2/api',
      'h:2',
      ['tls.cert', 'port', 'base', 'api'],
    ]);
    expect(make).toHaveBeenCalledTimes(2);
    expect(thrownBy(() => ((config as any).base = 'x')).code).toBe('NOT_WRITABLE');
  });

  it('follows a store that cannot announce its changes', () => {
    const store = bareStore({ port: '1' });
    const config = over(store)
      .compute({ a: (c) => c.port + 1 })
      .compute({ b: (c) => c.a + 1 })
      .build();
    store.data.set('port', '5');
    expect(config.b).toBe(7);
  });

  it('is frozen data, also where it is a group', () => {
    const config = over(fullStore())
      .compute({ copy: (c) => ({ tls: c.tls }) })
      .build();
    config.tls.cert = 'c';
    expect([config.copy.tls.cert, Object.isFrozen(config.copy.tls)]).toEqual(['c', true]);
  });

  it.each<(c: any) => unknown>([
    (c) => btoa(c.token),
    (c) => ({ deep: [c.login.password] }),
    (c) => new URL(c.db).password,
  ])('is secret if masking would change an input: case %#', (make) => {
    const store = fullStore({ token: 'hunter2', login: 'me:hunter2', db: 'pg://u:hunter2@h' });
    const config = over(store)
      .compute({ made: make })
      .compute({ again: (c) => c.made })
      .build();
    expect(inspect(config, { depth: 9 })).not.toMatch(/hunter2|aHVudGVy/);
  });

  it('cannot take a name that exists, and is no field', () => {
    expect(
      thrownBy(() =>
        over(fullStore())
          .compute({ port: () => 1 } as never)
          .build(),
      ).code,
    ).toBe('INVALID_SCHEMA');
    expect(fieldsOf(over(fullStore()).compute({ a: () => 1 }))).toEqual(fieldsOf(schema));
  });

  it('is traced with its inputs', () => {
    const { settings } = trace(
      over(fullStore({ port: '1' })).compute({ base: (c) => `${c.host}:${c.port}` }),
    );
    expect(settings.at(-1)).toMatchObject({ key: 'base', value: 'h:1', inputs: ['host', 'port'] });
  });
});

describe('a check', () => {
  const needsCert = (c: any) =>
    c.tls.enabled && !c.tls.cert && { key: 'tls.enabled', message: 'needs tls.cert' };

  it('stops a build, with its source and beside the other problems', () => {
    expect(
      thrownBy(() =>
        over(fullStore({ 'tls.enabled': 'on', port: 'x' }))
          .check(needsCert)
          .build(),
      ).problems,
    ).toMatchObject([
      { key: 'port' },
      { key: 'tls.enabled', message: 'needs tls.cert', source: 'test:tls.enabled' },
    ]);
  });

  it('says nothing of a setting that is invalid already', () => {
    const builder = over(fullStore({ port: 'x' }))
      .compute({ next: (c) => c.port.toFixed() })
      .check((c) => ({ key: 'next', message: c.next }));
    expect(thrownBy(() => builder.build()).problems).toMatchObject([{ key: 'port' }]);
  });

  it('stops a write before any store has it, and a reload', async () => {
    const store = fullStore();
    const config = over(store)
      .check(needsCert)
      .check((c) => c.ids.map((id) => id === 7 && { key: 'ids', message: 'is unlucky' }))
      .build();
    expect(thrownBy(() => (config.tls.enabled = true)).code).toBe('INVALID_VALUE');
    expect(thrownBy(() => (config.ids = [1, 7])).message).toContain('unlucky');
    expect(store.writes).toEqual([]);

    update(config, { tls: { enabled: true, cert: 'c' } });
    onError(config, () => {});
    store.stage({ 'tls.cert': null });
    await expect(reload(config)).rejects.toThrow('needs tls.cert');
    expect(config.tls.cert).toBe('c');
  });

  it.each<[string, any]>([
    ['make the function synchronous', async () => {}],
    ['return nothing, or { key, message }', () => true],
  ])('is told to %s', (advice, check) => {
    expect(thrownBy(() => over(fullStore()).check(check).build()).message).toContain(advice);
  });
});

it.each<(builder: any) => any>([
  (builder) => builder.check((c) => ({ key: 'token', message: `${c.token} is too short` })),
  (builder) => builder.check((c) => JSON.parse(c.token)),
  (builder) => builder.compute({ a: (c) => JSON.parse(`x${c.login.password}`) }),
])('secrets are taken out of what a function says or throws: case %#', (add) => {
  const error = thrownBy(() =>
    add(over(fullStore({ token: 'hunter2-and-more', login: 'me:hunter2' }))).build(),
  );
  expect(error.message).toContain('***');
  expect(inspect(error, { depth: 9 })).not.toContain('hunter');
});
