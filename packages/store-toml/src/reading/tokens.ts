/** The characters from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The strings, comments, words and marks of `text`, found without judging them. */
export function* tokensOf(text: string): Generator<Span> {
  const token = /"""|'''|#[^\r\n]*|[^ \t\r\n"'#=.,[\]{}]+|[^ \t\r\n]/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (/^["']/.test(match[0])) token.lastIndex = stringEnd(text, token.lastIndex, match[0]);
    yield { start: match.index, end: token.lastIndex };
  }
}

/** The index after the string whose content starts at `index`, or where it breaks off. */
function stringEnd(text: string, index: number, quotes: string): number {
  const isMultiline = quotes.length > 1;
  for (; index < text.length && !text.startsWith(quotes, index); index++) {
    if (text[index] === '\n' && !isMultiline) return index;
    if (text[index] === '\\' && quotes.startsWith('"')) index++;
  }
  // The content of a multi-line string may itself end in quotes.
  while (isMultiline && text.startsWith(quotes, index + 1)) index++;
  return Math.min(index + quotes.length, text.length);
}
