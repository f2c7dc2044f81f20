import { type DeclaredKeys, splitKey } from '@confstack/core';
import { isOpen } from '../document/segments.ts';
import type { FolderFile } from '../source/folder-source.ts';
import type { PlacedEntry } from './placed-store.ts';

const isNumber = (word: string): boolean => /^(?:0|[1-9]\d*)$/.test(word);

/** The key of a name whose segments are set off by `__`, `.` or `:`. */
function separatedKey(name: string, declared: DeclaredKeys): string {
  // Only the first pair of a run separates, so that `a____proto__` is `a.__proto__`.
  return name.split(/(?<=[^_.:])__(?=[^.:])|[.:]/).reduce((key, segment) => {
    if (!isNumber(segment)) return `${key}.${segment}`;
    // A number is an index, unless the schema has names there, as in `status__404`.
    const fit = declared.match(key, true).declared;
    return fit && fit.type !== 'list' ? `${key}.${segment}` : `${key}[${segment}]`;
  });
}

/** The declared key below `parent` that `words` spell, where any gap may end a segment. */
function fittingKey(parent: string, words: string[], declared: DeclaredKeys): string | undefined {
  for (let count = 1; count <= words.length; count++) {
    const segment = words.slice(0, count).join('_');
    const named = parent ? `${parent}.${segment}` : segment;
    for (const key of isNumber(segment) ? [`${parent}[${segment}]`, named] : [named]) {
      const fit = declared.match(key, true).declared;
      if (!fit || isOpen(fit)) continue;
      const rest = words.slice(count);
      const found = rest.length ? fittingKey(key, rest, declared) : fit.type && key;
      if (found) return found;
    }
  }
  return undefined;
}

/** The entries that the names of the `files` in `folder` spell. */
export function entriesOfFiles(
  folder: string,
  files: readonly FolderFile[],
  declared: DeclaredKeys,
): PlacedEntry[] {
  const separated: PlacedEntry[] = [];
  const fitted: PlacedEntry[] = [];
  for (const [name, content] of files) {
    const source = `${folder.replace(/[\\/]$/, '')}/${name}`;
    const key = separatedKey(name, declared);
    const fitting = declared.match(key, true).declared?.type
      ? undefined
      : fittingKey('', name.split(/[-_.:]+/), declared);
    // A file that cannot be read must not pass for an empty one.
    const value =
      typeof content === 'string' ? { text: content } : { text: content.code, fault: content };
    // The two paths differ even where the keys agree, as two spellings do.
    if (fitting) fitted.push({ path: splitKey(fitting), source, ...value });
    else separated.push({ path: [key], source, ...value });
  }
  // The last of duplicates wins.
  return [...fitted, ...separated];
}
