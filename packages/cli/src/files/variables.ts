import type { StoreEntry } from '@confstack/core';
import { dotenvFile, type DotenvOptions, dotenvVariables } from '@confstack/store-dotenv';
import type { Store } from './settings-file.ts';

/** A .env file as a flat store, whose keys are the variables' own names: `A_0`, not `A[0]`. */
export function variablesStore(path: string, options: DotenvOptions): Store {
  const store = dotenvFile(path, options) as Store;
  const entries = dotenvVariables(path, options).map((entry): StoreEntry => ({
    ...entry,
    key: entry.key.replace(/__LENGTH_$/, () => '.$l'),
  }));
  const names = entries.map(({ key }) => key);
  return {
    ...store,
    keys: (prefix) => (prefix ? [] : names),
    entriesAt: (prefix) => (prefix ? [] : entries),
    isVariable: (key) => names.includes(key),
  };
}
