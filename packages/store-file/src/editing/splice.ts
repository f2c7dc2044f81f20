import type { Splice } from '../format/format.ts';

/** `text` with all of `splices` made, or `undefined` if they overlap or lie outside it. */
export function applySplices(text: string, splices: readonly Splice[]): string | undefined {
  const parts: string[] = [];
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (!(done <= splice.start && splice.start <= splice.end && splice.end <= text.length))
      return undefined;
    parts.push(text.slice(done, splice.start), splice.text);
    done = splice.end;
  }
  parts.push(text.slice(done));
  return parts.join('');
}
