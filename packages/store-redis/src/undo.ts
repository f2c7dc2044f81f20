import { KeyMap } from '@confstack/core';
import { appliesTo, batchOf, type Change } from './batch.ts';
import type { Entry } from './hash.ts';

/** The changes that take `changes` back from a hash that held `before`, where they still stand. */
export function inverseOf(changes: readonly Change[], before: KeyMap<Entry>): Change[] {
  const { prefixes, keys } = batchOf(changes);
  const left = new KeyMap<{ readonly text: string | null }>();
  for (const prefix of prefixes) {
    for (const [inner] of before.entries(prefix)) left.set(inner, { text: null });
  }
  for (const [key, change] of keys.entries('')) {
    if (appliesTo(change, before.get(key)?.text)) left.set(key, change);
  }
  return left.entries('').flatMap(([key, { text: expected }]) => {
    const { field = key, text = null } = before.get(key) ?? {};
    return text === expected ? [] : { key: field, text, expected };
  });
}

/** The inverse of each of the `writes` of one transaction, given the fields that it `replaced`. */
export function inversesOf(
  writes: readonly (readonly Change[])[],
  replaced: KeyMap<Entry>,
): Change[][] {
  const hash = new KeyMap(replaced.entries(''));
  return writes.map((changes) => {
    const inverse = inverseOf(changes, hash);
    for (const { key: field, expected: text = null } of inverse) {
      hash.set(field, text === null ? null : { field, text });
    }
    return inverse;
  });
}
