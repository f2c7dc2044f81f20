import { thrownBy } from '@confstack/test-support';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ConfigurationBuilder, int, list, onChange, record, reload, snapshot } from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

afterEach(() => void vi.useRealTimers());

describe('a store with subscribe', () => {
  const schema = { a: int(), db: { port: int() }, n: list({ x: int() }), r: record(int()) };

  it('is not asked again after build', () => {
    const store = fullStore({ a: '1', 'n[0].x': '1', 'r.x': '1' });
    const config = configure(schema, store);
    store.reads.length = 0;
    expect([config.a, config.db.port, config.n[0].x, config.r.x]).toEqual([1, 0, 1, 1]);
    expect(store.reads).toEqual([]);
  });

  it('is asked only for the settings that a change touches', () => {
    const store = fullStore();
    const config = configure(schema, store);
    store.reads.length = 0;
    store.change({ 'DB:Port': '5', unrelated: 'x' });
    expect(config.db.port).toBe(5);
    expect(new Set(store.reads)).toEqual(new Set(['db.port']));
  });

  it('reaches a list or record through a key below it', () => {
    const store = fullStore();
    const config = configure(schema, store);
    store.change({ 'N[0]:X': '1', 'R:a.b': '2' });
    expect(snapshot(config)).toMatchObject({ n: [{ x: 1 }], r: { 'a.b': 2 } });
  });

  it('may leave out the keys, which means any', () => {
    const store = fullStore({ 'n[0].x': '1' });
    const config = configure(schema, store);
    const { n } = config;
    store.data.set('a', '5');
    store.emit({});
    expect(config.a).toBe(5);
    expect(config.n).toBe(n);
  });

  it('reaches every configuration that uses it', () => {
    const store = fullStore();
    const [one, other] = [1, 2].map(() => configure({ a: int({ writable: true }) }, store));
    one.a = 5;
    expect(other.a).toBe(5);
  });
});

describe('a store without subscribe', () => {
  it('is asked on every read', () => {
    const store = bareStore({ 'db.port': '1' });
    const config = configure({ db: { port: int() }, n: list(int()) }, store, { 'db.port': '9' });
    store.data.set('db.port', '2');
    store.data.set('n[0]', '3');
    expect([config.db.port, config.n]).toEqual([2, [3]]);
    store.data.set('db.port', null);
    expect(config.db.port).toBe(9);
  });

  it('throws bad text from each read of that setting, until it is mended', () => {
    const store = bareStore({ a: '1', b: '2' });
    const config = configure({ a: int(), b: int() }, store);
    store.data.set('a', 'x');
    expect(thrownBy(() => config.a).code).toBe('INVALID_SETTINGS');
    expect(thrownBy(() => config.a).code).toBe('INVALID_SETTINGS');
    expect(config.b).toBe(2);
    store.data.set('a', '3');
    expect(config.a).toBe(3);
  });

  it('fires onChange once when a read finds a change, even if the listener reads', () => {
    const store = bareStore({ a: '1' });
    const config = configure({ a: int() }, store);
    const seen: unknown[] = [];
    onChange(config, (change) => seen.push([change, config.a]));
    store.data.set('a', '2');
    expect([config.a, config.a]).toEqual([2, 2]);
    expect(seen).toEqual([[{ key: 'a', value: 2, previous: 1 }, 2]]);
  });

  it('gives the same list and snapshot until something changes', () => {
    const store = bareStore({ n: '1 2' });
    const config = configure({ n: list(int()) }, store);
    const before = snapshot(config);
    expect(config.n).toBe(config.n);
    expect(snapshot(config)).toBe(before);
    store.data.set('n', '3');
    expect(snapshot(config)).toEqual({ n: [3] });
  });
});

describe('cacheFor', () => {
  function open(cacheFor: number) {
    vi.useFakeTimers();
    const store = bareStore({ a: '1' });
    const watched = fullStore();
    const config = new ConfigurationBuilder({ a: int({ writable: true }) }, { cacheFor })
      .use(watched)
      .use(store)
      .build();
    return { store, watched, config };
  }

  it('bounds how often a store without subscribe is asked', () => {
    const { store, config } = open(1000);
    store.data.set('a', '2');
    vi.advanceTimersByTime(999);
    expect(config.a).toBe(1);
    vi.advanceTimersByTime(2);
    expect(config.a).toBe(2);
    store.data.set('a', '3');
    expect(config.a).toBe(2);
  });

  it('does not hold back a reload, a write or a change that a store reports', async () => {
    const { store, watched, config } = open(Infinity);
    store.data.set('a', '2');
    await reload(config);
    expect(config.a).toBe(2);
    config.a = 3;
    expect(config.a).toBe(3);
    watched.change({ a: '4' });
    expect(config.a).toBe(4);
  });
});
