import type { Splice } from '@confstack/store-file';
import { blanksAfter, blanksBefore, indentAt, isBreak, startsLine } from './lines.ts';
import type { Editing } from './style.ts';
import { commentsIn } from '../tokens.ts';

/** The comments from `start` to `end`, laid out to stand before the token at `place`. */
export function rescueComments(
  { text, style }: Editing,
  start: number,
  end: number,
  place: number,
): string {
  const comments = commentsIn(text.slice(start, end));
  if (!comments.length) return '';
  const newLine = style.eol + indentAt(text, place);
  const tall = startsLine(text, place);
  return comments
    .map((comment) => comment + (tall || comment.startsWith('//') ? newLine : ' '))
    .join('');
}

/** Takes out a run of tokens. Its comments stay, and it leaves no empty line or stray space. */
export function cut(editing: Editing, start: number, end: number): Splice {
  const { text } = editing;
  const before = blanksBefore(text, start);
  const after = blanksAfter(text, end);
  const [first, last] = [isBreak(text[before - 1]), isBreak(text[after])];

  const comments = rescueComments(editing, start, end, start);
  if (comments) return { start, end: after, text: last ? comments.trimEnd() : comments };
  if (first && last) {
    return { start: before - (text.endsWith('\r\n', before) ? 2 : 1), end: after, text: '' };
  }
  if (text[start] === ',') return { start, end, text: '' };
  return !first && (last || text[after] === '}' || text[after] === ']')
    ? { start: before, end, text: '' }
    : { start, end: after, text: '' };
}
