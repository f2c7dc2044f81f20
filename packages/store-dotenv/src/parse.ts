import { ConfigError } from '@confstack/core';
import { matchAt, type Value, valueAt } from './value.ts';

/** One `NAME=value`, with its places in the text. */
export interface Assignment {
  readonly name: string;
  readonly value: Value;
  readonly exported: boolean;
  /** The number of its first line. */
  readonly line: number;
  readonly start: number;
  readonly valueStart: number;
  /** Where the comment after it starts, or else the next line. */
  readonly end: number;
}

/** The most characters in a name, which bounds the work of matching it to keys. */
export const MAX_NAME = 1000;

const BLANK = /[^\S\r\n\u2028\u2029]*/y;
const EXPORT = /export[ \t]+(?=[\w.-])/y;
const NAME = /[\w.-]*/y;
const SIGN = /[^\S\r\n\u2028\u2029]*=|:[ \t]/y;
const COMMENT = /#.*/y;
const LINE_END = /\r\n?|\n|$/y;

/** The assignments of the file `source`, in order. What dotenv would skip is an error. */
export function parse(text: string, source: string): Assignment[] {
  const assignments: Assignment[] = [];
  let [at, line, lineStart] = [0, 1, 0];

  function take(pattern: RegExp): string | undefined {
    const taken = matchAt(pattern, text, at)?.[0];
    at += taken?.length ?? 0;
    return taken;
  }

  function fail(message: string): never {
    const place = `${source}:${line}:${at - lineStart + 1}`;
    throw new ConfigError('SYNTAX_ERROR', [{ key: '', message, source: place }]);
  }

  function endLine(): void {
    take(COMMENT);
    if (take(LINE_END) === undefined) {
      fail('this is a Unicode line separator; use a line break, or put the value in quotes');
    }
    [line, lineStart] = [line + 1, at];
  }

  function takeAssignment(): void {
    const place = { start: lineStart, line };
    const exported = !!take(EXPORT);
    const name = take(NAME)!;
    if (name.length > MAX_NAME) fail(`a name may have at most ${MAX_NAME} characters; shorten it`);
    if (!name || !take(SIGN)) {
      fail(
        'write NAME=value, with only A-Z, a-z, 0-9, _, . and - in the name; start a comment with #, and put a value of several lines in quotes',
      );
    }
    const afterSign = at;
    take(BLANK);
    // An empty value stands before the space that sets a comment off.
    if (text[at] === '#') at = afterSign;
    const valueStart = at;
    const value =
      valueAt(text, at) ??
      fail(
        'this quote is not closed at the end of the value; close it, or put the whole value in another kind of quotes',
      );
    for (const { 0: lineEnd, index } of text.slice(at, value.end).matchAll(/\r\n?|\n/g)) {
      [line, lineStart] = [line + 1, at + index + lineEnd.length];
    }
    at = value.end;
    take(BLANK);
    const comment = text[at] === '#' ? at : undefined;
    endLine();
    assignments.push({ ...place, name, value, exported, valueStart, end: comment ?? at });
  }

  while (at < text.length) {
    take(BLANK);
    if (/[^#\r\n\u2028\u2029]/.test(text[at] ?? '')) takeAssignment();
    else endLine();
  }
  return assignments;
}
