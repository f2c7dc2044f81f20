import { checkOptions } from '@confstack/core';
import { errorOf } from './errors.ts';

/** The options of `redisStore`. */
export interface RedisStoreOptions {
  /** A client from `createClient` of `redis`, open or not. The store copies its options, and never uses or closes it. */
  readonly client: { duplicate(): unknown };
  /** The Redis key of the hash that holds the settings. */
  readonly key: string;
  /** How many milliseconds pass between full reads, which find what other clients changed. Default: 30,000. */
  readonly pollInterval?: number | undefined;
}

// The checks below say more about each value than its type.
const KINDS = { client: 'any', key: 'any', pollInterval: 'any' } as const;
const MAX_TIMER = 2 ** 31 - 1;

/** Refuses options that cannot work. */
export function refuseBadOptions(options: RedisStoreOptions): void {
  const refuse = (message: string): never => {
    throw errorOf(['INVALID_ARGUMENT', message], 'redisStore');
  };
  for (const { message } of checkOptions('redisStore()', options ?? {}, KINDS)) refuse(message);
  const { client, key, pollInterval = 1 } = options ?? {};
  if (typeof client?.duplicate !== 'function' || !('unref' in client && 'options' in client)) {
    refuse(
      'client must come from createClient() of the redis package; Cluster, Sentinel and pool clients are not supported',
    );
  }
  if (typeof key !== 'string' || !key) refuse("key must name a Redis hash, such as 'app:config'");
  if (typeof pollInterval !== 'number' || !(pollInterval >= 1 && pollInterval <= MAX_TIMER)) {
    refuse(`pollInterval must be a number of milliseconds from 1 to ${MAX_TIMER}`);
  }
}
