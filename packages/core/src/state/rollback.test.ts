import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import { flush, int, list, onChange, record, snapshot, update } from '../index.ts';
import {
  bareStore,
  configure,
  failingStore,
  fullStore,
  nextTurn,
} from '../store/test-store.fixture.ts';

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

it('a store that refused a whole batch is not written again', () => {
  const store = fullStore({ a: '1' });
  const writeMany = vi.fn(() => JSON.parse('{'));
  const config = configure(schema, { ...store, writeMany });
  thrownBy(() => (config.a = 2));
  expect(writeMany).toHaveBeenCalledTimes(1);
});

it('a store that has an undo of its own gets that, and no old text', () => {
  const undo = vi.fn();
  const writeMany = vi.fn((_, undoWith) => undoWith(undo));
  const config = configure(schema, fullStore({ a: '1' }, { writeMany }), failingStore());
  thrownBy(() => (config.a = 2));
  expect([writeMany.mock.calls.length, undo.mock.calls.length]).toEqual([1, 1]);
});

describe('when a remote store refuses a write later', () => {
  /** Its writes show at once. `decide` confirms or refuses the oldest that waits. */
  function open() {
    const [file, remote] = [fullStore({ a: '1' }), fullStore({ a: '1' })];
    const waiting: { text: string; settle: (error?: Error) => void; outcome: Promise<void> }[] = [];
    let confirmed = '1';
    remote.beforeWrite = (_, text) => {
      let settle;
      const outcome = new Promise<void>(
        (yes, no) => (settle = (error) => (error ? no(error) : yes())),
      );
      waiting.push({ text: text!, settle, outcome });
    };
    remote.flush = async () => {
      const outcomes = waiting.map(({ outcome }) => outcome);
      await Promise.allSettled(outcomes);
      await Promise.all(outcomes);
    };
    const decide = async (isRefused: boolean) => {
      const { text, settle } = waiting.shift()!;
      if (!isRefused) confirmed = text;
      remote.change({ a: waiting.at(-1)?.text ?? confirmed });
      settle(isRefused ? new Error('refused') : undefined);
      await nextTurn();
    };
    return { file, decide, config: configure(schema, file, remote) };
  }

  it.each([
    [[true], 1],
    [[true, true], 1],
    [[true, false], 3],
    [[false, true], 2],
  ])('the other stores end as it does: refusals %j', async (refusals, expected) => {
    const { file, decide, config } = open();
    refusals.forEach((_, index) => (config.a = index + 2));
    for (const isRefused of refusals) await decide(isRefused);
    await expect(flush(config)).rejects.toThrow('refused');
    expect([config.a, file.held().a]).toEqual([expected, `${expected}`]);
    await flush(config);
  });

  it('text that someone else has written since stays', async () => {
    const { file, decide, config } = open();
    config.a = 2;
    file.change({ a: '7' });
    await decide(true);
    expect(file.held().a).toBe('7');
  });
});
