import type { FormatContext, FormatEntry, Splice } from '@confstack/store-file';
import { entriesOf, indexAt } from './entries.ts';
import type { Dialect } from './statement.ts';
import { statements } from './statements.ts';

/**
 * The entries of `text`, by reading only the statements around `splice`. It gives up unless the
 * last of those is still the same key in the same place, so that all below it is the same too.
 */
export function reparse(
  text: string,
  entries: readonly FormatEntry[],
  splice: Splice,
  dialect: Dialect,
  context: FormatContext,
): FormatEntry[] | undefined {
  const shift = splice.text.length - (splice.end - splice.start);
  // One more on each side, since a line may become more of the value above it, or cease to be.
  const first = indexAt(entries, splice.start) - 1;
  const last = indexAt(entries, splice.end) + 2;
  const [above, below] = [entries[first], entries[last]];

  const end = below && below.offset + shift;
  const around = statements(text, dialect, context.fail, above?.offset, end);
  const read = entriesOf(around, above?.path.slice(0, -1));
  if (below && !isAt(read.at(-1), end!, below)) return undefined;

  // Slices would keep this whole version of the text alive through later edits.
  const result = entries.slice(0, Math.max(first, 0)).concat(structuredClone(read));
  for (let index = last + 1; index < entries.length; index++) {
    const { path, text, element, offset } = entries[index]!;
    result.push({ path, text, element, offset: offset + shift });
  }
  return result;
}

function isAt(entry: FormatEntry | undefined, offset: number, { path }: FormatEntry): boolean {
  return entry?.offset === offset && entry.path.join('\n') === path.join('\n');
}
