import type { KeyMap, KeyPath, StoreEntry } from '@confstack/core';

/** A value, `null`, list or object in the store. One that was given by a flat key has no path. */
export type Item = Pick<StoreEntry, 'key' | 'path' | 'kind' | 'text'>;

/** All items by key. Several share a key if only their paths tell them apart. */
export type Items = KeyMap<readonly Item[]>;

/** The name below a list that holds its length. */
export const LENGTH = '$l';

/** Whether `item` is a list or an object. */
export const isContainer = ({ kind }: Item): boolean => kind === 'list' || kind === 'object';

/** Whether `item` has text. */
export const hasText = ({ text }: Item): boolean => text !== undefined;

/** Whether `path` is `start`, or leads through it. */
export const startsWith = (path: KeyPath, start: KeyPath): boolean =>
  start.every((name, depth) => name === path[depth]);

/** Whether two items of one key are one thing. A flat key stands for any path. */
export const isSamePlace = (a: Pick<Item, 'path'>, b: Pick<Item, 'path'>): boolean =>
  !a.path || !b.path || (a.path.length === b.path.length && startsWith(a.path, b.path));

/** The item whose text `key` reads: of twins, the one in that spelling, or else the first. */
export function valueAt(items: Items, key: string): Item | undefined {
  const values = items.get(key)?.filter(hasText) ?? [];
  return values.find((item) => item.key === key) ?? values[0];
}

/** What is wrong with two texts for one setting. */
export const GIVEN_TWICE =
  'is given twice with different values; keep one (letter case does not count, and : means .)';
