import type { FormatContext } from '@confstack/store-file';
import { type AST, ParseError, parseTOML } from 'toml-eslint-parser';
import { adviceOn } from './syntax-advice.ts';
import { tokensOf } from './tokens.ts';

/** The memory that the parser takes for a token, counted in entries. `a = 1` is three tokens. */
const tokenWeight = 2;
/** The parser passes each character of a token as an argument, which must fit on the stack. */
const maxTokenLength = 100_000;
/** How deep tables and arrays may nest. */
export const maxDepth = 100;
/** The advice for what nests deeper. */
export const tooDeep = `this is nested more than ${maxDepth} deep; write it with fewer levels`;

/** The syntax tree of `text`, which must be TOML 1.1 within the limits. */
export function syntaxOf(text: string, context: FormatContext): AST.TOMLProgram {
  checkSize(text, context);
  // The parser would take it for a line end in some places, and for a space in others.
  const strayReturn = text.search(/\r(?!\n)/);
  if (strayReturn >= 0) {
    context.fail(strayReturn, 'a line cannot end in CR alone; save the file with LF or CRLF');
  }
  try {
    return parseTOML(text, { tomlVersion: '1.1' });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { offset, message } = adviceOn(error, text);
    return context.fail(offset, message);
  }
}

function checkSize(text: string, context: FormatContext): void {
  let depth = 0;
  for (const { start, end } of tokensOf(text)) {
    const first = text.charAt(start);
    context.count?.({ path: [], offset: start }, tokenWeight);
    if (end - start > maxTokenLength && first !== '#') {
      context.fail(start, `this has more than ${maxTokenLength} characters; give it its own file`);
    }
    if ('[{'.includes(first) && ++depth > maxDepth) context.fail(start, tooDeep);
    if (']}'.includes(first)) depth--;
  }
}
