import type { Splice } from '@confstack/store-file';
import {
  breakBefore,
  commentOf,
  isComment,
  lineStart,
  nextLine,
  skipSpace,
} from '../reading/lines.ts';
import type { Assignment, Part } from '../reading/statement.ts';

/** The `=` or `:` of `line`, spaced as a new line beside it should be. */
export function separatorLike(line: Assignment | undefined, name: string): string {
  if (!line) return '=';
  const mark = line.separator.trim();
  const before = line.separator.slice(0, line.separator.indexOf(mark));
  const own = line.separator.slice(before.length + 1);
  const after = line.value.start < line.value.end ? own : before || mark === ':' ? ' ' : '';
  // More than one space lines the values up in a column.
  if (!/^ {2,}$/.test(before)) return before + mark + after;
  const column = line.nameEnd - line.start - line.indent.length + before.length;
  return ' '.repeat(Math.max(1, column - name.length)) + mark + after;
}

/** Removes a line that continues a value. An inline comment stays, on a line of its own. */
export function removeLine(text: string, part: Part): Splice {
  if (commentOf(text, part)) {
    return { start: skipSpace(text, part.lineStart), end: skipSpace(text, part.end), text: '' };
  }
  const start = part.lineStart - breakBefore(text, part.lineStart).length;
  return { start, end: part.lineEnd, text: '' };
}

/** Removes the lines of an assignment, and none of the comments in or between them. */
export function removeAssignment(text: string, line: Assignment): Splice[] {
  return [line.value, ...line.continued].map((part) =>
    commentOf(text, part)
      ? removeLine(text, part)
      : { start: part.lineStart, end: nextLine(text, part.lineEnd), text: '' },
  );
}

/**
 * The start of the comments that stand right above the line at `start` and so belong to it. Those
 * that open the file belong to the file.
 */
export function aboveComments(text: string, start: number): number {
  for (let top = start; top > 0;) {
    const above = lineStart(text, top - breakBefore(text, top).length);
    if (!isComment(text, skipSpace(text, above))) return top;
    top = above;
  }
  return start;
}

/** Joins splices that touch, so that their order can no longer matter. */
export function joinSplices(splices: readonly Splice[]): Splice[] {
  const joined: Splice[] = [];
  for (const splice of splices) {
    const last = joined.at(-1);
    if (last?.end !== splice.start) joined.push(splice);
    else joined.splice(-1, 1, { ...last, end: splice.end, text: last.text + splice.text });
  }
  return joined;
}

/** Fits a splice that was made for `text` with a final line break to `text`, which has none. */
export function withoutFinalBreak(text: string, splice: Splice, eol: string): Splice {
  const end = text.length;
  if (splice.end <= end) return splice;
  if (!splice.text)
    return { start: splice.start - breakBefore(text, splice.start).length, end, text: '' };
  const lines = splice.text.slice(
    0,
    splice.text.length - breakBefore(splice.text, splice.text.length).length,
  );
  return splice.start > end
    ? { start: end, end, text: eol + lines }
    : { ...splice, end, text: lines };
}
