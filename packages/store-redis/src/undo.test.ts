import { hasRedis } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import type { RedisStore } from './index.ts';
import { save, soon, useRedis } from './redis.fixture.ts';

/** Writes `texts`, where a key that ends with `.*` clears all below it. Gives the undo. */
function write(store: RedisStore, texts: Record<string, string | null>): () => void {
  const changes = Object.entries(texts).map(([name, text]) => {
    const key = name.replace('.*', '');
    return { key, path: [key], text, type: 'string', below: key !== name };
  });
  let undo!: () => void;
  store.writeMany(changes, (given) => (undo = given));
  return undo;
}

describe.skipIf(!hasRedis)('an undo', { timeout: 20_000 }, () => {
  const { fields, open, proxy, run, seed } = useRedis();

  it('withdraws a write that still waits, and no other', async () => {
    const key = await seed({ a: 'cached' });
    const store = await open(key);
    await run('HSET', key, 'a', 'theirs');
    const undo = write(store, { a: 'mine' });
    write(store, { b: 'stays' });
    undo();
    expect(store.read('a')).toBe('cached');
    await store.flush();
    expect(await fields(key)).toEqual({ a: 'theirs', b: 'stays' });
  });

  it('restores what Redis held, and not what the store had cached', async () => {
    const key = await seed({ a: 'cached', 'list[0]': 'x' });
    const store = await open(key);
    await run('HSET', key, 'a', 'theirs', 'List[1]', 'y');
    const undo = write(store, { a: 'mine', added: '1', 'list.*': null });
    await store.flush();
    undo();
    expect(store.read('added')).toBe(null);
    await store.flush();
    expect(store.read('a')).toBe('theirs');
    expect(await fields(key)).toEqual({ a: 'theirs', 'list[0]': 'x', 'List[1]': 'y' });
  });

  it('restores what Redis held after a write of the cached text', async () => {
    const key = await seed({ a: 'cached' });
    const store = await open(key);
    await run('HSET', key, 'a', 'theirs');
    const undo = write(store, { a: 'cached' });
    await store.flush();
    undo();
    await soon(async () => expect(await fields(key)).toEqual({ a: 'theirs' }));
  });

  it('leaves what another client has written since', async () => {
    const key = await seed({ a: 'old', b: 'old', c: 'old' });
    const store = await open(key);
    const undo = write(store, { a: 'mine', b: null, c: 'mine', d: 'mine' });
    await store.flush();
    await run('HSET', key, 'a', 'theirs', 'B', 'theirs', 'd', 'theirs');
    undo();
    await store.flush();
    expect(await fields(key)).toEqual({ a: 'theirs', B: 'theirs', c: 'old', d: 'theirs' });
  });

  it('takes back writes that were sent together, one at a time or at once', async () => {
    const key = await seed({ a: '0' });
    const store = await open(key);
    const [first, second, third] = ['1', '2', '3'].map((a) => write(store, { a }));
    await store.flush();
    third!();
    await store.flush();
    expect(await fields(key)).toEqual({ a: '2' });
    second!();
    first!();
    await store.flush();
    expect([store.read('a'), await fields(key)]).toEqual(['0', { a: '0' }]);
  });

  it('follows a write that is on its way', async () => {
    const key = await seed({ a: 'cached' });
    const store = await open(key);
    await run('HSET', key, 'a', 'theirs');
    const undo = write(store, { a: 'mine' });
    await Promise.resolve();
    undo();
    await store.flush();
    expect([store.read('a'), await fields(key)]).toEqual(['theirs', { a: 'theirs' }]);
  });

  it('withdraws a write that was sent and never made', async () => {
    const key = await seed({ a: 'cached' });
    const way = await proxy();
    const store = await open(key, { url: way.url });
    await run('HSET', key, 'a', 'theirs');
    const held = way.holdScript();
    const undo = write(store, { a: 'mine' });
    await held;
    undo();
    way.restore();
    await store.flush();
    await soon(() => expect(store.read('a')).toBe('theirs'));
    expect(await fields(key)).toEqual({ a: 'theirs' });
  });

  it('does nothing for a write that Redis refused', async () => {
    const key = await seed({ a: 'old' });
    const store = await open(key);
    await run('CONFIG', 'SET', 'min-replicas-to-write', '1');
    const undo = write(store, { a: 'new' });
    await expect(store.flush()).rejects.toMatchObject({ code: 'REDIS_REFUSED' });
    await run('CONFIG', 'SET', 'min-replicas-to-write', '0');
    await save(store, 'a', 'new');
    undo();
    await store.flush();
    expect(await fields(key)).toEqual({ a: 'new' });
  });
});
