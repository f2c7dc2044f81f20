import { joinKey, looseKey, normalizeKey, splitKey } from '@confstack/core';
import { maskPasswords } from '@confstack/core/introspect';
import { counted } from '../output/counted.ts';
import { refusePair, UsageError } from '../usage-error.ts';
import type { SettingsFile, Store } from './settings-file.ts';

/** Refuses a key that cannot name a value. */
export function checkKey(key: string): void {
  if (!key.trim()) throw new UsageError('the key is empty; give one such as db.port');
  if (/[.:]\$l$|\[-\d+\]/i.test(key)) {
    throw new UsageError('address an element of a list by its index from 0, as in hosts[0]');
  }
}

/** The number of elements at `key`, if it is a list. */
export function lengthOf(store: Store, key: string): number | undefined {
  const text = store.read(`${key}.$l`);
  return typeof text === 'string' ? Number(text) : undefined;
}

/** The whole keys below `key`. */
export const keysBelow = (store: Store, key: string): string[] =>
  store
    .keys(key)
    .map((rest) => (typeof splitKey(rest)[0] === 'number' ? key + rest : joinKey([key, rest])));

/** What `key` is, if it is a list or has keys below it: `a list of 2 elements`. */
export function describeContainer(store: Store, key: string): string | undefined {
  const length = lengthOf(store, key);
  if (length !== undefined) return `a list of ${counted(length, 'element')}`;
  const below = store.keys(key).filter((rest) => !/\.\$l$/.test(rest)).length;
  return store.keys(key).length
    ? `a section${below ? ` of ${counted(below, 'key')}` : ''}`
    : undefined;
}

/** A key of the file that is `key` but for its dashes, underscores and other marks. */
export function respelt(store: Store, key: string): string | undefined {
  return store.keys('').find((other) => looseKey(other) === looseKey(key));
}

/** Throws for a key that the file lacks. */
export function refuseMissing({ path, store }: SettingsFile, key: string): never {
  refusePair(key);
  const ending = `.${normalizeKey(key)}`;
  const meant =
    respelt(store, key) ?? store.keys('').find((other) => normalizeKey(other).endsWith(ending));
  const advice = meant ? `did you mean ${maskPasswords(meant)}?` : 'confstack list shows its keys';
  throw new Error(`${path} has no key ${key}; ${advice}`);
}
