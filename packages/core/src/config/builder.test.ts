import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import {
  bool,
  ConfigError,
  ConfigurationBuilder,
  duration,
  getter,
  int,
  list,
  onChange,
  readOnly,
  record,
  section,
  snapshot,
  string,
  update,
  url,
} from '../index.ts';
import { bareStore, configure, fullStore, remoteStore } from '../store/test-store.fixture.ts';

it('throws one error that lists every problem with its source', () => {
  const error = thrownBy(() =>
    configure(
      { port: int(), db: { timeout: duration(), url: url({ required: true }) } },
      fullStore({}, { name: 'command line' }),
      fullStore({ port: '80a' }, { name: 'environment', locate: () => 'APP_PORT' }),
      fullStore({ 'db.timeout': '30' }, { name: 'app.ini', locate: () => 'app.ini:12' }),
    ),
  );
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.code).toBe('INVALID_SETTINGS');
  expect(error.message.split('\n')).toEqual([
    '3 settings are invalid:',
    '  port: "80a" is not a whole number (APP_PORT)',
    '  db.timeout: "30" has no unit; write 30ms, 30s or 00:00:30 (app.ini:12)',
    '  db.url: is required; add it to command line, environment or app.ini',
  ]);
  expect(error.problems[0]).toEqual({
    key: 'port',
    message: '"80a" is not a whole number',
    source: 'APP_PORT',
  });
});

it('names a store that cannot locate a key', () => {
  expect(
    thrownBy(() => configure({ a: int() }, bareStore({ a: 'x' }, { name: 'mine' }))).message,
  ).toBe('1 setting is invalid:\n  a: "x" is not a whole number (mine)');
});

it('keeps a problem to one short line, whatever the text', () => {
  const { message } = thrownBy(() =>
    configure({ a: int() }, { a: `x\n\u001b[2J${'y'.repeat(10_000)}` }),
  ).problems[0];
  expect(message).not.toContain('\n');
  expect(message).not.toContain('\u001b');
  expect(message.length).toBeLessThan(300);
});

it('leaves no subscription behind when it fails', () => {
  const store = fullStore({ a: 'x' });
  thrownBy(() => configure({ a: int() }, store));
  expect(store.listeners.size).toBe(0);
});

it('does not change a built configuration when it gets another store', () => {
  const builder = new ConfigurationBuilder({ a: int() }).use(bareStore());
  const first = builder.build();
  const second = builder.use(fullStore({ a: '1' })).build();
  expect([first.a, second.a]).toEqual([0, 1]);
});

it('shows no value when it is printed', () => {
  const builder = new ConfigurationBuilder({ a: string({ secret: true, default: 'hunter2' }) });
  expect(inspect(builder, { depth: 9 })).not.toContain('hunter2');
});

it('tells each store the declared keys before it reads', () => {
  const prepare = vi.fn(() => expect(store.reads).toEqual([]));
  const store = fullStore({}, { prepare });
  configure(
    {
      g: { v: bool({ alias: 'Verbose' }) },
      tags: list(string()),
      rows: list({ x: int() }),
      hosts: record({ port: int() }),
      getName: getter(string()),
    },
    store,
  );
  expect(prepare).toHaveBeenCalledExactlyOnceWith([
    { key: 'g.Verbose', type: 'bool' },
    { key: 'tags', type: 'list' },
    { key: 'tags[*]', type: 'string' },
    { key: 'rows', type: 'list' },
    { key: 'rows[*].x', type: 'int' },
    { key: 'hosts', type: 'record' },
    { key: 'hosts.*.port', type: 'int' },
    { key: 'Name.*', type: 'string' },
  ]);
});

it.each(['read', 'prepare', 'keys', 'subscribe', 'warningsFor'])(
  'names a store whose %s throws',
  (member) => {
    const store = fullStore({}, { name: 'mine', [member]: () => JSON.parse('{') });
    const error = thrownBy(() => configure({ a: int(), r: record(int()) }, store));
    expect(error.code).toBe('STORE_FAILED');
    expect(error.message).toContain('mine');
  },
);

it("keeps the code of a store's own ConfigError", () => {
  const prepare = () => {
    throw new ConfigError('SYNTAX_ERROR', [{ key: '', message: 'has no closing ]' }]);
  };
  expect(thrownBy(() => configure({ a: int() }, fullStore({}, { prepare }))).code).toBe(
    'SYNTAX_ERROR',
  );
});

it('names a store that answers with something other than text', () => {
  const error = thrownBy(() =>
    configure({ a: string() }, bareStore({}, { name: 'mine', read: (async () => 'x') as any })),
  );
  expect(error.name).toBe('ConfigError');
  expect(error.message).toContain('mine');
});

it.each<[string, unknown]>([
  ['a field that was not called', { a: int }],
  ['a plain value', { a: 8080 }],
  ['text', { a: 'text' }],
  ['null', { a: null }],
  ['an array', { a: [int()] }],
  ['the name toJSON', { a: { toJSON: int() } }],
  ['a list of nothing', { a: list(undefined as any) }],
])('refuses a schema with %s', (_, schema) => {
  expect(thrownBy(() => configure(schema))).toMatchObject({
    code: 'INVALID_SCHEMA',
    problems: [{ key: expect.stringMatching(/^a/) }],
  });
});

it.each<[string, () => unknown]>([
  ['no store', () => new ConfigurationBuilder().use(undefined as any).build()],
  ['a store factory', () => new ConfigurationBuilder().use(fullStore as any).build()],

  [
    'an unknown precedence',
    () => new ConfigurationBuilder({}, { precedence: 'Last' as any }).build(),
  ],

  ['a snapshot of plain data', () => snapshot({})],
  ['an update of plain data', () => update({}, {})],
  ['a section of plain data', () => section({})],
  ['a listener that is no function', () => onChange(configure({}), undefined as any)],
])('refuses %s', (_, action) => {
  expect(thrownBy(action).code).toBe('INVALID_ARGUMENT');
});

describe('a remote store', () => {
  const schema = { a: int(), b: int() };

  it('makes build point to buildAsync', () => {
    const error = thrownBy(() => configure(schema, readOnly(remoteStore())));
    expect(error.code).toBe('ASYNC_STORE');
    expect(error.message).toContain('buildAsync()');
  });

  it('is loaded by buildAsync, and then read synchronously', async () => {
    const config = await new ConfigurationBuilder(schema)
      .use(remoteStore({ a: '1' }))
      .use(fullStore({ a: '9', b: '2' }))
      .buildAsync();
    expect({ ...config }).toEqual({ a: 1, b: 2 });
  });

  it('is not subscribed to if its data is invalid', async () => {
    const subscribe = vi.fn();
    const store = remoteStore({ a: 'x' }, { subscribe });
    await expect(new ConfigurationBuilder(schema).use(store).buildAsync()).rejects.toMatchObject({
      code: 'INVALID_SETTINGS',
    });
    expect(subscribe).not.toHaveBeenCalled();
  });

  it('is disposed if its data is invalid, or another one fails to load', async () => {
    const [invalid, good] = [remoteStore({ a: 'x' }), remoteStore()];
    const broken = remoteStore({}, { load: () => Promise.reject(new Error('offline')) });
    await expect(new ConfigurationBuilder(schema).use(invalid).buildAsync()).rejects.toThrow();
    await expect(
      new ConfigurationBuilder(schema).use(good).use(broken).buildAsync(),
    ).rejects.toThrow();
    expect([invalid, good, broken].map(({ disposals }) => disposals)).toEqual([1, 1, 0]);
  });

  it('is unloaded instead if it can be, so that the build can be tried again', async () => {
    const unload = vi.fn();
    const [store, local] = [remoteStore({}, { unload }), fullStore({ a: 'x' })];
    const builder = new ConfigurationBuilder(schema).use(store).use(local);
    await expect(builder.buildAsync()).rejects.toThrow();
    expect([unload.mock.calls.length, store.disposals]).toEqual([1, 0]);
    local.change({ a: '1' });
    expect((await builder.buildAsync()).a).toBe(1);
  });

  it('stays open after a failed build while another configuration uses it', async () => {
    const store = remoteStore({ a: 'x' });
    await new ConfigurationBuilder().use(readOnly(store)).buildAsync();
    await expect(new ConfigurationBuilder(schema).use(store).buildAsync()).rejects.toThrow();
    expect(store.disposals).toBe(0);
  });

  it('fails the build if it cannot load', async () => {
    const broken = remoteStore({}, { load: () => Promise.reject(new Error('offline')) });
    await expect(
      new ConfigurationBuilder(schema).use(remoteStore()).use(broken).buildAsync(),
    ).rejects.toMatchObject({ code: 'STORE_FAILED' });
  });
});
