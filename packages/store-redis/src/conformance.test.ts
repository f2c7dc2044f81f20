import { hasRedis } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, it } from 'vitest';
import { useRedis } from './redis.fixture.ts';

describe.skipIf(!hasRedis)('with a server', () => {
  const { make, run, seed } = useRedis();
  const keyOf = ({ name }: { name: string }) => name.slice('redis '.length);
  describeStore(
    'redisStore',
    { describe, it },
    {
      expects: ['keys', 'entriesAt', 'namesFor', 'warningsFor', 'undoWith', 'unload'],
      create: async (entries) => make(await seed(entries), {}, 50),
      reopen: (store) => make(keyOf(store)),
      changeOutside: (store, key, text) => run('HSET', keyOf(store), key, text),
    },
  );
});
