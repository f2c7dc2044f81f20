import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import {
  dispose,
  flush,
  int,
  onChange,
  onError,
  readOnly,
  record,
  section,
  setter,
  snapshot,
  update,
} from '../index.ts';
import { bareStore, configure, fullStore, nextTurn } from '../store/test-store.fixture.ts';

const schema = {
  a: int({ writable: true }),
  r: record(int(), { writable: true }),
  set: setter(int()),
};

describe('flush', () => {
  it('resolves when every remote store has confirmed', async () => {
    const confirmed = vi.fn();
    const remote = () => fullStore({}, { flush: () => nextTurn().then(confirmed) });
    await flush(configure(schema, remote(), bareStore(), remote()));
    expect(confirmed).toHaveBeenCalledTimes(2);
  });

  it('rejects with the name of a store that refused a write', async () => {
    const config = configure(
      schema,
      fullStore({}, { name: 'remote', flush: () => Promise.reject(new Error('refused')) }),
    );
    await expect(flush(config)).rejects.toMatchObject({
      name: 'ConfigError',
      message: expect.stringContaining('remote'),
    });
  });
});

describe('dispose', () => {
  it('disposes every store once, and unsubscribes', async () => {
    const stores = [fullStore(), fullStore(), fullStore({}, { canRead: false })] as const;
    const config = configure(schema, stores[0], readOnly(stores[1]), stores[2], bareStore());
    await dispose(config);
    await dispose(config);
    expect(stores.map((store) => [store.disposals, store.listeners.size])).toEqual([
      [1, 0],
      [1, 0],
      [1, 0],
    ]);
  });

  it('waits for a store that closes later', async () => {
    const closed = vi.fn();
    await dispose(configure(schema, fullStore({}, { dispose: () => nextTurn().then(closed) })));
    expect(closed).toHaveBeenCalled();
  });

  it('goes on past a store that throws', async () => {
    const store = fullStore();
    const config = configure(schema, fullStore({}, { dispose: () => JSON.parse('{') }), store);
    onError(config, () => {});
    await expect(dispose(config)).rejects.toMatchObject({ code: 'STORE_FAILED' });
    expect(store.disposals).toBe(1);
  });

  it('leaves the last values to read, and fires no more events', async () => {
    const [store, live] = [fullStore({ 'r.x': '1' }), bareStore({ a: '1' })];
    const config = configure(schema, store, live);
    const listener = vi.fn();
    onChange(config, listener);
    await dispose(config);
    store.change({ 'r.x': '2' });
    live.data.set('a', '2');
    expect([config.a, snapshot(config)]).toEqual([1, { a: 1, r: { x: 1 } }]);
    expect(listener).not.toHaveBeenCalled();
  });

  it.each<[string, (config: any) => unknown]>([
    ['assignment', (config) => (config.a = 1)],
    ['update', (config) => update(config, { a: 1 })],
    ['delete in a record', (config) => delete config.r.x],
    ['a setter', (config) => config.set('k', 1)],
    ['a section', (config) => section(config).set('k', '1')],
  ])('makes %s throw', (_, write) => {
    const store = fullStore({ 'r.x': '1' });
    const config = configure(schema, store);
    void dispose(config);
    expect(thrownBy(() => write(config)).code).toBe('DISPOSED');
    expect(store.writes).toEqual([]);
  });
});
