import { KeyMap } from '../keys/key-map.ts';
import type { StoreChange } from './store-change.ts';
import type { IConfigStore } from './store.ts';

/**
 * The readable part of a store that holds the result of `changes`, so that a default, a list in one text or a value
 * that is about to be written is read by the same code as everything else.
 */
export function standIn(
  changes: readonly Pick<StoreChange, 'key' | 'text' | 'below'>[],
  name: string,
  secret?: boolean,
): IConfigStore {
  const texts = new KeyMap();
  for (const { key, text, below } of changes) {
    if (below) for (const [inner] of texts.entries(key)) texts.set(inner, null);
    texts.set(key, text);
  }
  const store: Partial<IConfigStore> = {
    name,
    secret,
    read: (key) => texts.get(key),
    keys: (prefix) => texts.keys(prefix),
  };
  return store as IConfigStore;
}
