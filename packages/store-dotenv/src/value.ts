/** A value as it stands in the text. */
export interface Value {
  /** What it reads as. */
  readonly text: string;
  /** The index after its last character or closing quote. */
  readonly end: number;
  /** The quote around it, or `''`. */
  readonly quote: string;
}

const QUOTES = ["'", '"', '`'];
const BARE = /[^#\r\n\u2028\u2029]*/y;
const LINE = /.*/y;
const VALUE_END = /[^\S\r\n\u2028\u2029]*(?:[#\r\n\u2028\u2029]|$)/y;

/** What the sticky `pattern` matches at `index`. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** As in dotenv, the last quote that ends a line, up to the first with no backslash before it. */
function closingQuote(text: string, start: number): number | undefined {
  let closing: number | undefined;
  for (let at = start; (at = text.indexOf(text[start]!, at + 1)) >= 0;) {
    if (matchAt(VALUE_END, text, at + 1)) closing = at;
    if (text[at - 1] !== '\\') break;
  }
  return closing;
}

/** The value that begins at `start`, or `undefined` if it opens a quote and does not close it. */
export function valueAt(text: string, start: number): Value | undefined {
  const opening = QUOTES.find((quote) => quote === text[start]);
  const closing = opening && closingQuote(text, start);
  const raw = closing ? text.slice(start, closing + 1) : matchAt(BARE, text, start)![0].trimEnd();
  const quote = opening && raw.length > 1 && raw.endsWith(opening) ? opening : '';
  if (opening && !closing) {
    // In `"a b" c` the quotes are closed, and part of the value. In `'it's #1'` they are not.
    const rest = matchAt(LINE, text, start + raw.length)![0];
    if (rest.includes(opening) || (!quote && raw.split(opening).length % 2 === 0)) return undefined;
  }
  let value = (quote ? raw.slice(1, -1) : raw).replace(/\r\n?/g, '\n');
  if (opening === '"') value = value.replaceAll('\\n', '\n').replaceAll('\\r', '\r');
  return { text: value, end: start + raw.length, quote };
}
