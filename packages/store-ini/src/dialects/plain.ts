import { headerName, isLineEnd, isSpace, skipSpace, trimEnd } from '../reading/lines.ts';
import type { Dialect } from './dialect.ts';

/** The quotes that hold exact text over several lines. */
export const FENCES: readonly string[] = ['"""', "'''"];

/** The quote of which one pair stands around the whole of `value`, or `''`. */
function quoteAround(value: string): string {
  const quote = value[0];
  if ((quote !== '"' && quote !== "'") || value.length < 2 || !value.endsWith(quote)) return '';
  // In `"a b" "c d"` the first quote closes early: that is a list, and it needs all of its quotes.
  let closes = true;
  for (let at = value.indexOf(quote, 1); at < value.length - 1; at = value.indexOf(quote, at + 1)) {
    const next = value[at + 1];
    if (closes && (isSpace(next) || ',;\r\n'.includes(next!))) return '';
    closes = !closes;
  }
  return quote;
}

/** Where the `=` or `:` after the key stands, or -1. */
function findSeparator(line: string): number {
  const equals = line.indexOf('=');
  const limit = equals < 0 ? line.length : equals;
  let word = 0;
  while (word < limit && !isSpace(line[word])) word++;
  const next = skipSpace(line, word);
  // Keys hold colons too (`fruit:model = x`), so before an `=` only one with a space after it counts.
  if (line[word - 1] === ':' && next !== equals) return word - 1;
  if (line[next] === ':' && (equals < 0 || isSpace(line[next + 1]))) return next;
  return equals < 0 ? line.slice(0, word).indexOf(':') : equals;
}

/** INI as people write it by hand. */
export const plainDialect = (inlineComments: boolean): Dialect => ({
  header(line) {
    const name = headerName(line);
    if (name === undefined)
      return { problem: 'a section header must end in "]"; write [name] on a line of its own' };
    if (!name) return { problem: 'this section has no name; write [name]' };
    const open = name.indexOf('"');
    if (open < 0 || open === name.length - 1 || !name.endsWith('"')) return { path: [name] };
    const quoted = name.slice(open + 1, -1);
    return { path: open === 0 ? [quoted] : [name.slice(0, open).trimEnd(), quoted] };
  },
  directive: /^!include(?:dir)?\s+[^\s=]/,
  keyEnd(line) {
    const quoted = line[0] === '"' && /"\s*=/.exec(line.slice(1));
    if (quoted) return quoted.index + quoted[0].length;
    const head = inlineComments ? line.split(';', 1)[0]! : line;
    const mark = findSeparator(head);
    return mark < 0 ? head.length : mark;
  },
  key(written, mark) {
    if (!mark && /\s/.test(written)) {
      return { problem: 'this line has no "="; write key = value, or start a comment with ";"' };
    }
    if (mark === '=' && /^".*"$/s.test(written))
      return { name: written.slice(1, -1), element: false };
    const element = written.length > 2 && written.endsWith('[]');
    return { name: element ? written.slice(0, -2).trimEnd() : written, element };
  },
  valueEnd(text, start, end) {
    if (!inlineComments) return end;
    const value = text.slice(start, trimEnd(text, start, end));
    const comment = value.lastIndexOf(';');
    return comment < 0 || quoteAround(value) ? end : start + comment;
  },
  closingFence(text, start) {
    const fence = text.slice(start, start + 3);
    for (let at = text.indexOf(fence, start + 3); at >= 0; at = text.indexOf(fence, at + 1)) {
      const next = skipSpace(text, at + 3);
      if (isLineEnd(text, next) || (inlineComments && text[next] === ';')) return at;
    }
    return -1;
  },
  takes: (written) => (written ? 'keyless' : 'sectionless'),
  decode(written) {
    const quote = quoteAround(written);
    return { quote, text: quote ? written.slice(1, -1) : written };
  },
  names: (name) => [name, `"${name}"`],
  values(value, line) {
    const hasBreak = /[\r\n]/.test(value);
    const quotes = value.includes('"') ? ["'", '"'] : ['"', "'"];
    // Few programs know fences, so those that only held line breaks go with them.
    const kept = /[\r\n]/.test(line.text!) && !hasBreak ? '' : line.quote;
    return [...new Set([kept, '', ...quotes, ...FENCES])]
      .filter((quote) => !hasBreak || FENCES.includes(quote))
      .map((quote) => quote + value + quote);
  },
  ...(inlineComments && { closer: (written) => (written.includes(';') ? ';' : '') }),
  cannotHold: `INI cannot hold a text with one line that ends in """ and another that ends in '''`,
});
