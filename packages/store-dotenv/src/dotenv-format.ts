import { type FileFormat, type FlatEntry, flatFormat } from '@confstack/store-file';
import type { FormatContext, FormatWarning } from '@confstack/store-file';
import { spell } from './spell.ts';
import { matchAt, valueAt } from './value.ts';

/** One `NAME=value`. Its `text` keeps every `$` and `\$` as the file has them. */
export interface Assignment extends FlatEntry {
  readonly path: readonly [name: string];
  /** The quote around the value, or `''`. */
  readonly quote: string;
  readonly exported: boolean;
  /** What a new value needs before it: the start of a line that is written again, or else `''`. */
  readonly head: string;
}

/** The most characters in a name, which bounds the work of matching it to keys. */
export const MAX_NAME = 1000;

const BLANK = /[^\S\r\n\u2028\u2029]*/y;
const INDENT = /(?:[^\S\r\n\u2028\u2029]|[\u200b-\u200d\u2060]){0,1000}[^\S\r\n\u2028\u2029]*/y;
const ZERO_WIDTH = /[\u200b-\u200d\u2060]/g;
const EXPORT = /export[ \t]+[\u200b-\u200d\u2060]*(?=[\w.-])/y;
const NAME = /[\w.-]*/y;
const SIGN = /[^\S\r\n\u2028\u2029]*=|:[ \t]/y;
const COMMENT = /#.*/y;

const CUT_AT_HASH: readonly FormatWarning[] = [
  {
    code: 'HASH_IN_VALUE',
    message:
      'is read only up to the #, though a shell and Compose read on; put the whole value in single quotes, or a space before a comment',
  },
];

/** The assignment that starts on the line at `offset`, if any. What dotenv would skip is an error. */
function parseLine(text: string, offset: number, context: FormatContext): Assignment | undefined {
  let at = offset;
  const fail = (message: string): never => context.fail(at, message);

  function take(pattern: RegExp): string {
    const taken = matchAt(pattern, text, at)?.[0] ?? '';
    at += taken.length;
    return taken;
  }

  function takeComment(): number | undefined {
    take(BLANK);
    const start = at;
    const comment = take(COMMENT);
    if (/[^\r\n]/.test(text[at] ?? '')) {
      fail('this is a Unicode line separator; use a line break, or put the value in quotes');
    }
    return comment ? start : undefined;
  }

  take(INDENT);
  if (!/[^#\r\n\u2028\u2029]/.test(text[at] ?? '')) return void takeComment();
  const exported = !!take(EXPORT);
  const name = take(NAME);
  if (name.length > MAX_NAME) fail(`a name may have at most ${MAX_NAME} characters; shorten it`);
  if (!name || !take(SIGN)) {
    fail(
      'write NAME=value, with only A-Z, a-z, 0-9, _, . and - in the name; start a comment with #, and put a value of several lines in quotes',
    );
  }
  const afterSign = at;
  take(BLANK);
  // An empty value stands right after the sign, where a shell looks for it.
  if (!/[^#\r\n]/.test(text[at] ?? '')) at = afterSign;
  const value =
    valueAt(text, at) ??
    fail(
      'this quote is not closed at the end of the value; close it, or put the whole value in another kind of quotes',
    );
  // Other readers skip a line with an invisible character, so a write leaves that out.
  const start = text.slice(offset, at);
  const head = start.search(ZERO_WIDTH) < 0 ? '' : start.replace(ZERO_WIDTH, '');
  const valueStart = head ? offset : at;
  at = value.end;
  const isCut = !value.quote && text[at] === '#' && /\S/.test(text[at - 1]!);
  return {
    path: [name],
    text: value.text,
    quote: value.quote,
    exported,
    head,
    offset,
    valueStart,
    valueEnd: value.end,
    commentStart: takeComment(),
    warnings: isCut ? CUT_AT_HASH : undefined,
  };
}

/** What to say of a text that `spell` has no spelling for. */
export const NO_QUOTES =
  'no kind of quotes lets dotenv read this change back exactly; encode the text, as Base64 say, or keep it in another store';

function renderValue(
  text: string,
  old: Assignment | undefined,
  context: FormatContext,
  hasReferences: boolean,
): string {
  // Compose would take the comment after an empty value for the value.
  const needsQuotes = !text && old?.commentStart !== undefined;
  const preferred = old?.quote || (needsQuotes ? "'" : '');
  const raw = spell(text, preferred, context.eol, hasReferences) ?? context.refuse(NO_QUOTES);
  if (!old) return raw;
  // For a shell and Compose, only a space starts a comment.
  return old.head + raw + (old.commentStart === old.valueEnd ? ' ' : '');
}

/** `dotenvFormat`, writing the texts `withReferences` so that those are expanded. */
export function formatFor(withReferences: ReadonlySet<string>): FileFormat<Assignment> {
  return flatFormat<Assignment>({
    name: '.env',
    parseLine: (_line, offset, context, text) => parseLine(text, offset, context),
    renderValue: (text, old, context) => renderValue(text, old, context, withReferences.has(text)),
    renderLine: (name, value, last) => `${last?.exported ? 'export ' : ''}${name}=${value}`,
  });
}

/** The lines of a .env file. Each path is one variable's name. */
export const dotenvFormat: FileFormat<Assignment> = formatFor(new Set());
