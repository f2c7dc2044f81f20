import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  ConfigError,
  getter,
  int,
  onChange,
  onError,
  onReload,
  reload,
  section,
  snapshot,
} from '../index.ts';
import { bareStore, configure, fullStore, nextTurn } from '../store/test-store.fixture.ts';

const schema = { a: int(), b: int(), w: int({ writable: true }), get: getter(int()) };

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

function open(...others: any[]) {
  const store = fullStore({ a: '1', b: '2' });
  const config = configure(schema, ...others, store);
  const heard = { reload: vi.fn(), change: vi.fn(), error: vi.fn() };
  onReload(config, heard.reload);
  onChange(config, heard.change);
  onError(config, heard.error);
  return { store, config, heard };
}

it('is done with local stores when it returns', () => {
  const { store, config, heard } = open(bareStore());
  store.stage({ a: '5' });
  void reload(config);
  expect(heard.reload).toHaveBeenCalledTimes(1);
  expect(config.a).toBe(5);
});

it('resolves when remote stores are done, and takes up the local ones with them', async () => {
  const remote = fullStore({}, { reload: () => nextTurn().then(() => remote.change({ b: '6' })) });
  const { store, config } = open(remote);
  store.stage({ a: '5' });
  const done = reload(config);
  expect([config.a, config.b]).toEqual([1, 2]);
  await done;
  expect([config.a, config.b]).toEqual([5, 6]);
});

it('calls onReload whether or not a value changed, and for a change that a store reports', async () => {
  const { store, config, heard } = open();
  await reload(config);
  expect([heard.reload.mock.calls.length, heard.change.mock.calls.length]).toEqual([1, 0]);
  store.change({ a: '5' });
  expect(heard.reload).toHaveBeenCalledTimes(2);
  config.w = 1;
  expect(heard.reload).toHaveBeenCalledTimes(2);
});

it('judges the stores together, not one by one', async () => {
  const higher = fullStore({ a: '7' });
  const { store, config, heard } = open(higher);
  store.change({ a: 'hidden and bad' });
  higher.stage({ a: null });
  store.stage({ a: '8' });
  await reload(config);
  expect(config.a).toBe(8);
  expect(heard.error).not.toHaveBeenCalled();
});

describe('with invalid data', () => {
  it('rejects, tells onError, and keeps every last good value', async () => {
    const { store, config, heard } = open();
    const before = snapshot(config);
    store.stage({ a: '5', b: 'x' });
    await expect(reload(config)).rejects.toMatchObject({
      code: 'INVALID_SETTINGS',
      problems: [{ key: 'b' }],
    });
    expect([config.a, config.b]).toEqual([1, 2]);
    expect(snapshot(config)).toBe(before);
    expect(heard.error).toHaveBeenCalledExactlyOnceWith(expect.any(ConfigError));
    for (const silent of [heard.change, heard.reload, console.warn])
      expect(silent).not.toHaveBeenCalled();
  });

  it('warns if nobody listens, and leaves no rejection unhandled', async () => {
    const store = fullStore();
    const config = configure(schema, store);
    onError(config, () => {})();
    store.stage({ a: 'x' });
    void reload(config);
    await nextTurn();
    expect(console.warn).toHaveBeenCalledTimes(1);
  });

  it('takes up what it held back once the data is good', () => {
    const { store, config } = open();
    store.change({ a: '5', b: 'x' });
    store.change({ w: '6' });
    expect([config.a, config.b, config.w]).toEqual([1, 2, 0]);
    store.change({ b: '7' });
    expect([config.a, config.b, config.w]).toEqual([5, 7, 6]);
  });

  it('still takes an assignment, while section and getters read the stores as they are', () => {
    const { store, config } = open();
    store.change({ a: '5', b: 'x' });
    config.w = 9;
    expect([config.w, config.a, config.get('a'), section(config, 'b').value]).toEqual([
      9,
      1,
      5,
      'x',
    ]);
  });

  it('takes up what it held back when an assignment mends the data', () => {
    const { store, config } = open();
    store.change({ a: '5', w: 'x' });
    config.w = 9;
    expect([config.a, config.w]).toEqual([5, 9]);
  });

  it('keeps the last good values beside a store without subscribe', () => {
    const { store, config } = open(bareStore());
    store.change({ a: '5', b: 'x' });
    expect([config.a, config.b]).toEqual([1, 2]);
  });

  it('survives an onError listener that throws', () => {
    const { store, config, heard } = open();
    heard.error.mockImplementation(() => {
      throw new Error('oops');
    });
    const next = vi.fn();
    onError(config, next);
    store.change({ a: 'x' });
    expect(heard.error).toHaveBeenCalledTimes(1);
    expect(next).toHaveBeenCalledTimes(1);
  });
});

describe('with a store that cannot refresh', () => {
  const syntax = new ConfigError('SYNTAX_ERROR', [
    { key: '', message: 'has no closing ]', source: 'app.ini:3' },
  ]);

  it.each<[string, string, () => any]>([
    ['throws', 'STORE_FAILED', () => JSON.parse('{')],
    ['rejects', 'STORE_FAILED', () => Promise.reject(new Error('offline'))],
    [
      'throws a ConfigError',
      'SYNTAX_ERROR',
      () => {
        throw syntax;
      },
    ],
  ])('rejects when the store %s, with %s', async (_, code, fail) => {
    const { store, config, heard } = open(fullStore({}, { reload: fail }));
    await expect(reload(config)).rejects.toMatchObject({ code });
    expect(heard.error).toHaveBeenCalledTimes(1);
    expect(heard.reload).not.toHaveBeenCalled();
    expect(store.reloads).toBe(1);
  });

  it('passes an error that the store reports to onError', () => {
    const { store, config, heard } = open();
    store.emit({ error: syntax });
    store.emit({ error: new Error('offline') });
    expect(heard.error.mock.calls).toMatchObject([
      [{ code: 'SYNTAX_ERROR' }],
      [{ code: 'STORE_FAILED' }],
    ]);
    expect(heard.reload).not.toHaveBeenCalled();
    expect(config.a).toBe(1);
  });
});

describe('when one store of several fails to reload', () => {
  function openBroken(fail: () => any) {
    const broken = fullStore({}, { name: 'broken', canWrite: false });
    const mend = broken.reload;
    broken.reload = fail;
    const opened = open(broken);
    opened.store.stage({ a: '5' });
    return { ...opened, broken, mend: () => (broken.reload = mend) };
  }

  it.each([
    ['at once', () => JSON.parse('{')],
    ['later', () => nextTurn().then(() => JSON.parse('{'))],
  ])('%s, the half of the others waits until it reloads well', async (_, fail) => {
    const { store, config, heard, mend } = openBroken(fail);
    await expect(reload(config)).rejects.toThrow();
    config.w = 9;
    store.change({ b: '3' });
    expect([config.a, config.b, config.w]).toEqual([1, 2, 9]);
    expect(heard.change.mock.calls).toMatchObject([[{ key: 'w' }]]);
    mend();
    await reload(config);
    expect([config.a, config.b]).toEqual([5, 3]);
  });

  it('the half of the others is taken up when it announces its recovery', async () => {
    const { config, broken } = openBroken(() => JSON.parse('{'));
    await expect(reload(config)).rejects.toThrow();
    broken.emit({ keys: [] });
    expect(config.a).toBe(5);
  });
});

it('takes up nothing when a remote store brings bad data', async () => {
  const remote = fullStore({}, { reload: () => nextTurn().then(() => remote.change({ b: 'x' })) });
  const { store, config, heard } = open(remote);
  store.stage({ a: '5' });
  await expect(reload(config)).rejects.toMatchObject({ code: 'INVALID_SETTINGS' });
  expect(config.a).toBe(1);
  expect(heard.change).not.toHaveBeenCalled();
  expect(heard.error).toHaveBeenCalledTimes(1);
});
