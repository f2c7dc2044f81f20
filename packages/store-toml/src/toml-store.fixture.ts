import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IConfigStore, StoreChange } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { tomlFile } from './index.ts';

type Path = (string | number)[];

/** A store of a new file that holds `text`. */
export function open(text: string) {
  const path = join(scratchFolder({ 'app.toml': text }), 'app.toml');
  return { path, store: tomlFile(path), saved: () => readFileSync(path, 'utf8') };
}

/** Every key of `store` with its text. */
export const contentOf = (store: IConfigStore) =>
  Object.fromEntries(store.keys!('').map((key) => [key, store.read(key)]));

/** The changes that core makes of assigning `value`. */
export function changesFor(path: Path, value: unknown, top = true): StoreChange[] {
  const key = path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`))
    .join('')
    .slice(1);
  if (value === null) return [{ key, path, text: null, type: 'string' }];
  if (typeof value !== 'object') {
    const type = typeof value === 'number' ? 'int' : typeof value === 'boolean' ? 'bool' : 'string';
    return [{ key, path, text: String(value), type }];
  }
  const isList = Array.isArray(value);
  return [
    ...(top ? [{ key, path, text: null, type: 'list', below: true }] : []),
    ...(isList
      ? [{ key: `${key}.$l`, path: [...path, '$l'], text: String(value.length), type: 'length' }]
      : []),
    ...Object.entries(value).flatMap(([part, inner]) =>
      changesFor([...path, isList ? +part : part], inner, false),
    ),
  ];
}

const pairsOf = (table: object): string[] =>
  Object.entries(table)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${JSON.stringify(name)} = ${inline(value)}`);

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  return typeof value === 'object' ? `{ ${pairsOf(value!).join(', ')} }` : JSON.stringify(value);
}

/** `table` as TOML, less its nulls. */
export const tomlOf = (table: object): string => pairsOf(table).join('\n');
