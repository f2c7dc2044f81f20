import type { FormatEntry, Path } from '@confstack/store-file';
import type { Statement } from './statement.ts';

/** Tells a section from a key. */
export const isSection = (entry: FormatEntry): boolean => entry.element === undefined;

/** The sections and keys that `statements` hold, in order. They start in `section`. */
export function entriesOf(statements: Iterable<Statement>, section: Path = []): FormatEntry[] {
  const entries: FormatEntry[] = [];
  for (const statement of statements) {
    const offset = statement.start + statement.indent.length;
    if (statement.kind === 'header') {
      section = statement.path;
      entries.push({ path: section, text: undefined, element: undefined, offset });
    } else if (statement.kind === 'assignment') {
      const { name, text, element } = statement;
      entries.push({ path: section.concat(name), text, element, offset });
    }
  }
  return entries;
}

/** The index of the last entry that starts at or before `offset`, or -1. */
export function indexAt(entries: readonly FormatEntry[], offset: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle]!.offset <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
