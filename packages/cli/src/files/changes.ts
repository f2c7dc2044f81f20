import type { StoreChange } from '@confstack/core';

/** The change that gives `key` a text, or deletes it. */
export function change(key: string, text: string | null, type = 'string'): StoreChange {
  const path = key
    .split(/\.|(?=\[\d+\])/)
    .map((part, index) => (index && /^\[\d+\]$/.test(part) ? Number(part.slice(1, -1)) : part));
  return { key, path, text, type };
}

/** The change that deletes `key` and all below it. */
export const clearing = (key: string): StoreChange => ({ ...change(key, null), below: true });
