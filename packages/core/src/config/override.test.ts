import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import {
  bool,
  ConfigurationBuilder,
  derive,
  dispose,
  group,
  int,
  json,
  list,
  masked,
  onChange,
  onError,
  record,
  reload,
  snapshot,
  string,
  toObject,
  type IConfigStore,
} from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';
import { override } from '../testing.ts';

const entries = { port: '80', proxy: 'p', 'zones.eu.host': 'e', 'zones.eu.port': '1' };

function open(store: IConfigStore = fullStore(entries)): any {
  return new ConfigurationBuilder({
    port: int({ default: 8080, max: 65535, writable: true }),
    proxy: string({ optional: true }),
    token: string({ secret: true }),
    tags: list(string(), { default: ['a'] }),
    admins: list({ name: string({ required: true }) }),
    zones: record({ host: string({ required: true }), port: int() }),
    tls: { on: bool(), cert: string() },
    smtp: group(
      { host: string({ required: true }), port: int({ default: 25 }) },
      { optional: true },
    ),
  })
    .use(store)
    .compute({ address: (c) => `:${c.port}` })
    .compute({ label: (c) => `at ${c.address}` })
    .check((c) => c.tls.on && !c.tls.cert && { key: 'tls.cert', message: 'is needed' })
    .build();
}

describe.each([
  ['every member', fullStore],
  ['four members', bareStore],
])('over a store with %s', (_, make) => {
  it.each<[object, object?]>([
    [{ port: 1 }, { port: 1, address: ':1', label: 'at :1' }],
    [{ port: null }, { port: 8080, address: ':8080', label: 'at :8080' }],
    [{ port: undefined }, {}],
    [{ proxy: undefined }],
    [{ proxy: '' }],
    [{ token: 'test' }],
    [{ tags: ['b c', ''] }],
    [{ tags: [] }],
    [{ admins: [{ name: 'ada' }] }],
    [{ zones: null }, { zones: {} }],
    [
      { zones: { eu: { port: 2 }, 'us.1': { host: 'u' } } },
      { zones: { eu: { host: 'e', port: 2 }, 'us.1': { host: 'u', port: 0 } } },
    ],
    [{ smtp: { host: 'h' } }, { smtp: { host: 'h', port: 25 } }],
    [{ address: 'x' }, { address: 'x', label: 'at x' }],
  ])(
    '%j lasts through a reload, touches no store and is restored',
    async (patch, changed = patch) => {
      const store = make(entries);
      const config = open(store);
      const before = toObject(config);
      const restore = override(config, patch);
      expect(toObject(config)).toEqual({ ...before, ...changed });
      await reload(config);
      expect(toObject(config)).toEqual({ ...before, ...changed });
      restore();
      expect([toObject(config), store.writes]).toEqual([before, []]);
    },
  );
});

it('hides what stores and writes do meanwhile, until it is restored', () => {
  const store = fullStore(entries);
  const config = open(store);
  const restore = override(config, { port: 1, address: 'x' });
  store.change({ port: '2' });
  config.port = 3;
  expect([config.port, config.address]).toEqual([1, 'x']);
  restore();
  expect([config.port, config.address]).toEqual([3, ':3']);
});

it('is heard by onChange and derive, both ways', () => {
  const config = open();
  const listener = vi.fn();
  onChange(config.tls, ({ value }) => listener(value));
  const cert = derive(config, (c) => c.tls.cert);
  const restore = override(config.tls, { cert: 'c' });
  expect(cert.current).toBe('c');
  restore();
  restore();
  expect([cert.current, listener.mock.calls]).toEqual([null, [['c'], [null]]]);
});

it('keeps a secret masked', () => {
  const config = open();
  override(config, { token: 'hunter2', smtp: { host: 'h' } });
  expect(masked(config)).toMatchObject({ token: '***', smtp: { host: 'h', port: 25 } });
});

it('makes an optional group absent', () => {
  const config = open(fullStore({ 'smtp.host': 'h' }));
  const restore = override(config, { smtp: null });
  expect(config.smtp).toBeUndefined();
  restore();
  expect(config.smtp.host).toBe('h');
});

it.each([
  [
    [0, 1, 2],
    [3, 3, 80],
  ],
  [
    [2, 1, 0],
    [2, 1, 80],
  ],
  [
    [1, 2, 0],
    [3, 1, 80],
  ],
])('lets the newest win, when restored in the order %j', (order, expected) => {
  const config = open();
  const restores = [1, 2, 3].map((port) => override(config, { port }));
  expect(order.map((index) => (restores[index]!(), config.port))).toEqual(expected);
});

it('waits with a restore that leaves a check failing', () => {
  const config = open();
  const listener = vi.fn();
  onError(config, listener);
  const restores = [override(config.tls, { cert: 'c' }), override(config.tls, { on: true })];
  for (const restore of restores) restore();
  expect(toObject(config.tls)).toEqual({ on: false, cert: null });
  expect(listener).toHaveBeenCalledOnce();
});

it('gives one error for every problem, and changes nothing', async () => {
  const config = open();
  const before = snapshot(config);
  const patch = {
    prot: 1,
    port: 70_000,
    token: 12345678,
    admins: [{}],
    zones: { eu: null },
    tls: { on: true },
    smtp: { port: 1 },
  };
  const error = thrownBy(() => override(config, patch));
  expect(error.problems.map(({ key }: { key: string }) => key)).toEqual([
    'prot',
    'port',
    'token',
    'admins[0].name',
    'zones.eu',
    'smtp.host',
    'tls.cert',
  ]);
  expect(error.message).not.toContain('12345678');
  await reload(config);
  expect(snapshot(config)).toEqual(before);
});

it('checks by a Standard Schema, and takes the value as its output', () => {
  const validate = (input: unknown) =>
    Number(input ?? 1) > 0
      ? { value: Number(input ?? 1) * 1000 }
      : { issues: [{ message: 'low' }] };
  const schema = { '~standard': { version: 1, vendor: 'test', validate } };
  const config = configure({ wait: schema });
  override(config, { wait: 5 });
  expect(config.wait).toBe(5);
  for (const wait of [-1, '5']) {
    expect(thrownBy(() => override(config, { wait })).code).toBe('INVALID_VALUE');
  }
});

it('takes a list of Standard Schemas', () => {
  const schema = {
    '~standard': {
      version: 1,
      vendor: 'test',
      validate: (text: unknown) => ({ value: Number(text) }),
    },
  };
  const config = configure({ ports: list(schema as any) });
  override(config, { ports: [1, 2] });
  expect(config.ports).toEqual([1, 2]);
});

it.each([{ b: [1, null] }, {}, [], '1', '', false])('replaces free-form data with %j', (driver) => {
  const config = configure({ driver: json({ default: { c: 1 } }) }, { 'driver.a': '1' });
  override(config, { driver });
  expect(toObject(config)).toStrictEqual({ driver });
});

it('restores through Symbol.dispose', () => {
  const config = open();
  override(config, { port: 1 })[Symbol.dispose]();
  expect(config.port).toBe(80);
});

it('is refused after dispose', async () => {
  const config = open();
  await dispose(config);
  expect(thrownBy(() => override(config, { port: 1 })).code).toBe('DISPOSED');
});
