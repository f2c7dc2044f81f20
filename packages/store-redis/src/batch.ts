import { KeyMap, keysAbove, normalizeKey, type StoreChange } from '@confstack/core';

/** The part of a change that a flat store needs. */
export interface Change extends Pick<StoreChange, 'key' | 'text' | 'below' | 'exact'> {
  /** Set in an undo: the change is made only if the key still has this text, or none for `null`. */
  readonly expected?: string | null | undefined;
}

/** Whether `change` is made where its key has `text`. */
export const appliesTo = ({ expected }: Change, text: string | null = null): boolean =>
  expected === undefined || expected === text;

/** What a run of changes comes to: first all below `prefixes` goes, then `keys` are set or deleted. */
export interface Batch {
  /** In normal form. */
  readonly prefixes: ReadonlySet<string>;
  readonly keys: KeyMap<Change>;
}

/** Sums up `changes`, which are in order. */
export function batchOf(changes: readonly Change[]): Batch {
  const prefixes = new Set<string>();
  const keys = new KeyMap<Change>();
  for (const change of changes) {
    if (change.below) {
      prefixes.add(normalizeKey(change.key));
      for (const [inner] of keys.entries(change.key)) keys.set(inner, null);
    }
    const earlier = keys.get(change.key);
    if (change.expected === undefined || !(earlier || clears({ prefixes, keys }, change.key))) {
      keys.set(change.key, change);
    } else if (appliesTo(change, earlier?.text)) {
      // The batch itself gives the key the text that is expected, if the earlier change is made.
      keys.set(change.key, { ...change, expected: earlier?.expected });
    }
  }
  return { prefixes, keys };
}

/** Whether `key` is below one of the batch's prefixes. */
export const clears = ({ prefixes }: Batch, key: string): boolean => {
  if (!prefixes.size) return false;
  return ['', ...keysAbove(normalizeKey(key))].some((above) => prefixes.has(above));
};
