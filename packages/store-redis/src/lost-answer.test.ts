import { hasRedis } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { save, soon, useRedis } from './redis.fixture.ts';

describe.skipIf(!hasRedis)('a write whose answer is lost', { timeout: 20_000 }, () => {
  const { fields, open, proxy, run, seed } = useRedis();

  /** Has a store write `a`, holds that up on its way, and leaves the store cut off. */
  async function holdWrite(entries: Record<string, string>) {
    const [key, way] = [await seed(entries), await proxy()];
    const [writer, other] = [await open(key, { url: way.url }), await open(key)];
    const holding = way.holdScript();
    const outcome = save(writer, 'a', 'held').then(
      () => 'confirmed',
      (error: Error) => error.message,
    );
    return { key, way, writer, other, outcome, deliver: await holding };
  }

  describe.each<[string, Record<string, string>]>([
    ['no hash', {}],
    ['a hash that another client made', { a: 'old' }],
    ['a hash with a revision', { a: 'old', $confstack: '1' }],
  ])('on %s', (_, entries) => {
    it('is confirmed, and not made again, if Redis ran it', async () => {
      const { key, way, other, outcome, deliver } = await holdWrite(entries);
      await deliver();
      await soon(() => expect(other.read('a')).toBe('held'));
      await run('HSET', key, 'a', 'newer');
      way.restore();
      expect([await outcome, await fields(key)]).toEqual(['confirmed', { a: 'newer' }]);
    });

    it.each(['writer', 'other'] as const)(
      'is sent again, and its first copy cannot undo a later write of the %s',
      async (who) => {
        const held = await holdWrite(entries);
        held.way.restore();
        expect(await held.outcome).toBe('confirmed');
        expect(await fields(held.key)).toEqual({ a: 'held' });
        await save(held[who], 'a', 'newer');
        await held.deliver();
        expect(await fields(held.key)).toEqual({ a: 'newer' });
      },
    );

    it('is reported if others wrote since, and is not made after that', async () => {
      const { key, way, writer, other, outcome, deliver } = await holdWrite(entries);
      await save(other, 'a', 'newer');
      way.restore();
      expect(await outcome).toContain('the outcome of the write is unknown');
      await deliver();
      expect([writer.read('a'), await fields(key)]).toEqual(['newer', { a: 'newer' }]);
    });
  });

  it('cannot undo a later write if Redis refused writes at the reconnect', async (test) => {
    const { key, way, writer, outcome, deliver } = await holdWrite({ a: 'old' });
    const allow = async () => void (await run('CONFIG', 'SET', 'min-replicas-to-write', '0'));
    test.onTestFinished(allow);
    await run('CONFIG', 'SET', 'min-replicas-to-write', '1');
    way.restore();
    expect(await outcome).toContain('the outcome of the write is unknown');
    await expect(save(writer, 'a', 'refused')).rejects.toMatchObject({ code: 'REDIS_REFUSED' });
    await allow();
    await save(writer, 'a', 'newer');
    await deliver();
    expect(await fields(key)).toEqual({ a: 'newer' });
  });

  it('does not begin a lost hash again', async () => {
    const { key, way, outcome, deliver } = await holdWrite({ a: 'old' });
    await run('DEL', key);
    way.restore();
    expect(await outcome).toContain('Redis has lost the hash');
    await deliver();
    expect(await run('EXISTS', key)).toBe(0);
  });

  it('is no fault for a writer that has not heard of the fence', async () => {
    const key = await seed({ a: 'old' });
    const store = await open(key);
    await run('HSET', key, '$confstack', '1:3::unheard:last');
    await save(store, 'a', 'new');
    expect([await fields(key), store.codes()]).toEqual([{ a: 'new' }, []]);
    expect(await run('HGET', key, '$confstack')).toMatch(/^1:4::unheard:[\w-]{36}$/);
  });
});
