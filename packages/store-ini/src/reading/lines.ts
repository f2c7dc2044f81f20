import type { Part } from './statement.ts';

const BREAK = /[\r\n]/g;
const SPACE = /\s/;
const INVISIBLE = /[\u200b-\u200f\u2060]/;

/** Whether a character is white space within a line. */
export function isSpace(character: string | undefined): boolean {
  if (character === ' ' || character === '\t') return true;
  return character !== undefined && character > '~' && SPACE.test(character);
}

/** Where the line that holds `index` starts. */
export function lineStart(text: string, index: number): number {
  while (index > 0 && !breakBefore(text, index)) index--;
  return index;
}

/** Where the line that holds `index` ends, before its line break. */
export function lineEnd(text: string, index: number): number {
  BREAK.lastIndex = index;
  return BREAK.test(text) ? BREAK.lastIndex - 1 : text.length;
}

/** The line break at `index`, or `''`. */
function breakAt(text: string, index: number): string {
  const character = text[index];
  if (character === '\r') return text[index + 1] === '\n' ? '\r\n' : '\r';
  return character === '\n' ? '\n' : '';
}

/** The line break that ends at `index`, or `''`. */
export function breakBefore(text: string, index: number): string {
  const character = text[index - 1];
  if (character === '\n') return text[index - 2] === '\r' ? '\r\n' : '\n';
  return character === '\r' ? '\r' : '';
}

/** Where the line after the one that ends at `end` starts. */
export function nextLine(text: string, end: number): number {
  return end + breakAt(text, end).length;
}

/** The first index from `index` on that holds no space. */
export function skipSpace(text: string, index: number): number {
  while (isSpace(text[index])) index++;
  return index;
}

/** The same, but also past the characters without width that come along with pasted text. */
export function firstVisible(text: string, index: number): number {
  index = skipSpace(text, index);
  while (text[index]! > '~' && INVISIBLE.test(text[index]!)) index = skipSpace(text, index + 1);
  return index;
}

/** Moves `end` back over spaces, as far as `start` at most. */
export function trimEnd(text: string, start: number, end: number): number {
  while (end > start && isSpace(text[end - 1])) end--;
  return end;
}

/** Whether a comment starts at `index`. */
export function isComment(text: string, index: number): boolean {
  return text[index] === ';' || text[index] === '#';
}

/** Whether the line holds nothing more from `index` on. */
export function isLineEnd(text: string, index: number): boolean {
  return index >= text.length || breakAt(text, index) !== '';
}

/** The start of the first line from `start` on that is neither blank nor a comment, or -1. */
export function nextContent(text: string, start: number): number {
  while (start < text.length) {
    const first = firstVisible(text, start);
    if (!isLineEnd(text, first) && !isComment(text, first)) return start;
    start = nextLine(text, lineEnd(text, first));
  }
  return -1;
}

/** Whether the line above the one that begins at `start` is blank. */
export function followsBlank(text: string, start: number): boolean {
  const end = trimEnd(text, 0, start - breakBefore(text, start).length);
  return end === 0 || breakBefore(text, end) !== '';
}

/** The inline comment after `part`, or `''`. A lone `;` only closes a value. */
export function commentOf(text: string, part: Part): string {
  const comment = text.slice(part.end, part.lineEnd).trim();
  return comment === ';' ? '' : comment;
}

/** The name between the brackets of `line`, or `undefined` if it is no section header. */
export function headerName(line: string): string | undefined {
  if (line[0] !== '[') return undefined;
  for (let close = line.indexOf(']'); close >= 0; close = line.indexOf(']', close + 1)) {
    const next = skipSpace(line, close + 1);
    if (next === line.length || isComment(line, next)) return line.slice(1, close).trim();
  }
  return undefined;
}
