import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import {
  bool,
  derive,
  deriveAsync,
  dispose,
  int,
  onError,
  record,
  string,
  toObject,
  type ConfigError,
} from '../index.ts';
import { bareStore, configure, fullStore, nextTurn } from '../store/test-store.fixture.ts';

function setUp() {
  const store = fullStore({ 'db.host': 'a', 'db.password': 'hunter2' });
  const db = { host: string(), port: int(), password: string({ secret: true }) };
  const config = configure({ db, on: bool(), limits: record(int()) }, store);
  const errors: ConfigError[] = [];
  onError(config, (error) => errors.push(error));
  return { store, config, errors, close: vi.fn() };
}

describe('derive', () => {
  it('opens once for a change of several inputs, and not for other settings', () => {
    const { store, config } = setUp();
    const open = vi.fn((c) => toObject(c.db));
    const pool = derive(config, open);
    store.change({ on: 'true' });
    store.change({ 'db.host': 'b', 'db.port': '2' });
    expect(open).toHaveBeenCalledTimes(2);
    expect(pool.current).toEqual({ host: 'b', port: 2, password: 'hunter2' });
  });

  it('follows what the last call read', () => {
    const { store, config } = setUp();
    const open = vi.fn((c) => (c.on ? c.limits.eu : c.db.host));
    const derived = derive(config, open);
    store.change({ on: 'true' });
    store.change({ 'db.host': 'b' });
    store.change({ 'limits.eu': '5' });
    expect([open.mock.calls.length, derived.current]).toEqual([3, 5]);
  });

  it('follows every setting for an open without a parameter', () => {
    const { store, config } = setUp();
    const derived = derive(config.db, () => config.db.host);
    store.change({ 'db.host': 'b' });
    expect(derived.current).toBe('b');
  });

  it('follows a store that cannot announce its changes', () => {
    const store = bareStore({ a: '1', b: '1' });
    const open = vi.fn((c) => c.a + c.b);
    const derived = derive(configure({ a: int(), b: int() }, store), open);
    store.data.set('a', '2');
    store.data.set('b', '3');
    expect([derived.current, open.mock.calls.length]).toEqual([5, 2]);
  });

  it('closes the old resource when the new one is in use', () => {
    const { store, config } = setUp();
    const seen: unknown[] = [];
    const derived = derive(
      config,
      (c) => c.db.host,
      (old): unknown => seen.push([old, derived.current]),
    );
    store.change({ 'db.host': 'b' });
    expect(seen).toEqual([['a', 'b']]);
  });

  it('does not close a resource that open gave again', () => {
    const { store, config, close } = setUp();
    const logger = {};
    derive(config, (c) => Object.assign(logger, { host: c.db.host }), close);
    store.change({ 'db.host': 'b' });
    expect([logger, close.mock.calls]).toEqual([{ host: 'b' }, []]);
  });

  it('keeps the old resource if open fails, and tries again when any input changes', () => {
    const { store, config, errors, close } = setUp();
    const open = vi.fn((c) => `${c.db.host}:${c.db.port}`);
    const derived = derive(config, open, close);
    open.mockImplementationOnce(() => {
      throw new Error('refused');
    });
    store.change({ 'db.host': 'b' });
    store.change({ on: 'true' });
    expect([derived.current, close.mock.calls]).toEqual(['a:0', []]);
    expect(errors).toMatchObject([{ code: 'DERIVE_FAILED', cause: { message: 'refused' } }]);
    store.change({ 'db.port': '1' });
    expect(derived.current).toBe('b:1');
  });

  it('shows no secret that open or close throws, even a former one', async () => {
    const { store, config, errors } = setUp();
    const fail = (password: string) => {
      throw new Error(`bad login ${password}`);
    };
    const first = thrownBy(() => derive(config, (c) => fail(c.db.password)));
    derive(config, (c) => c.db.password, fail);
    store.change({ 'db.password': 'something else' });
    await nextTurn();
    expect([first, ...errors].map(({ code }) => code)).toEqual(['DERIVE_FAILED', 'DERIVE_FAILED']);
    expect(inspect([first, errors], { depth: 9 })).not.toContain('hunter2');
  });

  it('gives open a view that masks secrets when it is printed', () => {
    const printed = derive(setUp().config, (c) => inspect(c) + JSON.stringify(c.db)).current;
    expect(printed).toContain('***');
    expect(printed).not.toContain('hunter2');
  });

  it('closes once and stops following when it is disposed', async () => {
    const { store, config, close } = setUp();
    const derived = derive(config, (c) => c.db.host, close);
    await Promise.all([derived.dispose(), derived.dispose()]);
    store.change({ 'db.host': 'b' });
    await dispose(config);
    expect([derived.current, close.mock.calls]).toEqual(['a', [['a']]]);
  });

  it('is closed by dispose of the configuration, which waits for that', async () => {
    const { config, close } = setUp();
    const open = (c: any) => c.db.host;
    derive(config, open, (host) => nextTurn().then(() => close(host)));
    await dispose(config);
    expect(close.mock.calls).toEqual([['a']]);
    expect(thrownBy(() => derive(config, open)).code).toBe('DISPOSED');
  });

  it('refuses an open that is async or no function', () => {
    const { config } = setUp();
    expect(thrownBy(() => derive(config, async (c) => c.on)).message).toContain('deriveAsync');
    expect(thrownBy(() => derive(config, undefined as any)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('deriveAsync', () => {
  /** An `open` that reads the host at once, and ends when `finish` is called with that. */
  function slowOpen() {
    const waiting = new Map<string, () => void>();
    const open = ({ db: { host } }: any) =>
      new Promise<string>((resolve) => waiting.set(host, () => resolve(host)));
    const finish = (host: string) => (waiting.get(host)!(), nextTurn());
    return { open, finish };
  }

  it.each(['bc', 'cb'])('ends with the newest and closes the rest: order %s', async (order) => {
    const { store, config, close } = setUp();
    const { open, finish } = slowOpen();
    const [derived] = await Promise.all([deriveAsync(config, open, close), finish('a')]);
    store.change({ 'db.host': 'b' });
    store.change({ 'db.host': 'c' });
    expect(derived.current).toBe('a');
    for (const host of order) await finish(host);
    expect([derived.current, close.mock.calls.flat().sort()]).toEqual(['c', ['a', 'b']]);
  });

  it('takes up a change that came during the first open', async () => {
    const { store, config } = setUp();
    const { open, finish } = slowOpen();
    const opening = deriveAsync(config, open);
    store.change({ 'db.host': 'b' });
    await finish('a');
    await finish('b');
    expect((await opening).current).toBe('b');
  });

  it('follows what open reads after an await, and keeps the old resource if it rejects', async () => {
    const { store, config, errors } = setUp();
    const derived = await deriveAsync(config, async (c) => {
      await Promise.resolve();
      if (c.db.port) throw new Error(`no entry with ${c.db.password}`);
      return c.db.host;
    });
    store.change({ 'db.port': '1' });
    await nextTurn();
    expect([derived.current, errors.length]).toEqual(['a', 1]);
    expect(inspect(errors)).not.toContain('hunter2');
  });

  it('closes what arrives after dispose', async () => {
    const { store, config, close } = setUp();
    const { open, finish } = slowOpen();
    await Promise.all([deriveAsync(config, open, close), finish('a')]);
    store.change({ 'db.host': 'b' });
    await dispose(config);
    await finish('b');
    expect(close.mock.calls).toEqual([['a'], ['b']]);
  });

  it('rejects if the configuration was disposed during the first open', async () => {
    const { config, close } = setUp();
    const opening = deriveAsync(config, async (c) => c.db.host, close);
    void dispose(config);
    await expect(opening).rejects.toMatchObject({ code: 'DISPOSED' });
    expect(close.mock.calls).toEqual([['a']]);
  });
});
