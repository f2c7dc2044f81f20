import type { StoreEntry } from '@confstack/core';
import { type FileOptions, trackedFile } from '@confstack/store-file';
import { variablesOf } from './variables.ts';

/** The variables of a .env file, read once. Each key is a name as it is written: `A_0`, not `A[0]`. */
export function dotenvVariables(path: string | URL, options?: FileOptions): StoreEntry[] {
  const source = String(path);
  const file = trackedFile(path, (text) => variablesOf(text, source), options);
  const { assignments, byName, strays } = file.open();
  return assignments
    .filter((each) => byName.get(each.name) === each)
    .map(({ name, value, line }) => ({
      key: name,
      kind: 'text',
      text: value.text,
      source: `${source}:${line}`,
      ...(strays.has(name) && { secretKey: true }),
    }));
}
