import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import { int, list, onChange, record, snapshot, update } from '../index.ts';
import { bareStore, configure, failingStore, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  a: int({ writable: true }),
  b: int({ writable: true }),
  n: list({ x: int() }, { writable: true }),
};

describe.each([
  ['four members', bareStore],
  ['every member', fullStore],
])('when a write fails after a store with %s', (_, make) => {
  it('that store gets its old text back, and the error names the one that failed', () => {
    const old = { a: '0x10', 'n[0].x': '1', 'n[1].x': '02' };
    const [first, last] = [make(old), make()];
    const config = configure(schema, first, failingStore({}, 'app.ini'), last);
    const before = snapshot(config);
    const listener = vi.fn();
    onChange(config, listener);

    const error = thrownBy(() => update(config, { a: 1, b: 2, n: [{ x: 5 }] }));
    expect(error.code).toBe('WRITE_FAILED');
    expect(error.message).toContain('app.ini');
    expect([first.held(), last.held()]).toEqual([old, {}]);
    expect(snapshot(config)).toBe(before);
    expect(listener).not.toHaveBeenCalled();
  });
});

it('a store that fails halfway through a batch gets its old text back', () => {
  const store = bareStore({ a: '1', b: '2' });
  store.beforeWrite = (key) => {
    if (key === 'b') throw new Error('locked');
  };
  expect(thrownBy(() => update(configure(schema, store), { a: 8, b: 9 })).code).toBe(
    'WRITE_FAILED',
  );
  expect(store.held()).toEqual({ a: '1', b: '2' });
});

it('a record gets its old names back', () => {
  const store = fullStore({ 'r.A.b': '1' });
  const config = configure({ r: record(int(), { writable: true }) }, store, failingStore());
  expect(thrownBy(() => (config.r = { c: 2 })).code).toBe('WRITE_FAILED');
  expect(store.held()).toEqual({ 'r.A.b': '1' });
});

it('a store that cannot be restored stops no other, and reads tell the truth', () => {
  const [stuck, other] = [fullStore({ a: '1' }), fullStore({ a: '1' })];
  stuck.beforeWrite = (_, text) => {
    if (text === '1') throw new Error('locked');
  };
  const config = configure(schema, stuck, other, failingStore());
  expect(thrownBy(() => (config.a = 2)).message).toContain('broken');
  expect([other.held().a, config.a]).toEqual(['1', 2]);
});

it('the next write works once the store does', () => {
  const store = failingStore();
  const config = configure(schema, store);
  thrownBy(() => (config.a = 1));
  store.beforeWrite = () => {};
  config.a = 2;
  expect(config.a).toBe(2);
});
