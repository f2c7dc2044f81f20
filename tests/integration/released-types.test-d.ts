// Programs that compiled against the first release.
import { group, type IConfigStore } from '@confstack/core';
import type { TrackedFile } from '@confstack/store-file';
import { jsonString } from '@confstack/store-json';
import type { MemoryStore } from '@confstack/store-memory';
import type { RedisStore } from '@confstack/store-redis';
import { expectTypeOf, it } from 'vitest';

it('jsonString fits map, and the options of group can be named', () => {
  expectTypeOf(['{}'].map(jsonString)).toEqualTypeOf<IConfigStore[]>();
  const options: Parameters<typeof group>[1] = { alias: 'a' };
  expectTypeOf(group({}, options)).toEqualTypeOf(group({}));
});

it("a tracked file's update returns nothing", () => {
  expectTypeOf<TrackedFile<{ text: string }>['update']>().returns.toEqualTypeOf<void>();
});

it('a stand-in for a built-in store needs none of the later members', () => {
  type Later = 'entriesAt' | 'namesFor' | 'unload';
  expectTypeOf<Omit<MemoryStore, Later>>().toExtend<MemoryStore>();
  expectTypeOf<Omit<RedisStore, Later>>().toExtend<RedisStore>();
});
