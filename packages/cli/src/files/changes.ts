import { randomUUID } from 'node:crypto';
import type { StoreChange } from '@confstack/core';

/** The change that gives `key` a text, or deletes it. */
export function change(key: string, text: string | null, type = 'string'): StoreChange {
  // Not `splitKey`: a new name keeps its colon, as `build:prod` must in a package.json.
  const path = key
    .split(/\.|(?=\[\d+\])/)
    .map((part, index) => (index && /^\[\d+\]$/.test(part) ? Number(part.slice(1, -1)) : part));
  return { key, path, text, type };
}

/** The change that deletes `key` and all below it. */
export const clearing = (key: string): StoreChange => ({ ...change(key, null), below: true });

/**
 * The changes that give `key` a text unlike any other, for a later change of the same write to
 * replace. A store goes by text alone, so it cannot tell `80` from `"80"`, or equal elements apart.
 */
export function settingApart(key: string): StoreChange[] {
  const word = `x${randomUUID()}`;
  // Deleting a key that is not there keeps the store from merging this change with the next.
  return [change(key, word), change(word, null)];
}
