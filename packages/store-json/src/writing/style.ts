import type { Splice } from '@confstack/store-file';
import type { JsonEntry } from '../entry.ts';
import { indentAt, startsLine } from './lines.ts';

/** What stands around a string. Only JSON5 has the single one. */
export type Quote = '"' | "'";

/** A name that JSON5 surely takes without quotes. */
export const plainName = /^[A-Za-z_$][\w$]*$/;

/** The quote at `index`, if there is one. */
export function quoteAt(text: string, index: number): Quote | undefined {
  const char = text[index];
  return char === '"' || char === "'" ? char : undefined;
}

/** The habits of a text, which whatever is added to it follows. */
export interface Style {
  readonly eol: string;
  /** One level of indentation. */
  readonly unit: string;
  /** The colon after a name, with its spaces. */
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly space: string;
  readonly trailingComma: boolean;
  readonly quote: Quote;
  /** The quote of a name, or `undefined` where names that need none have none. */
  readonly nameQuote: Quote | undefined;
  /** Whether a list of single values has a line for each. It may take a pass over the text. */
  tallLists(): boolean;
}

/** A text while the splices of a write are gathered. */
export interface Editing {
  readonly text: string;
  readonly style: Style;
  readonly splices: Splice[];
}

/** Reads the style off the first members of a text. */
export function styleOf(text: string, entries: readonly JsonEntry[], eol: string): Style {
  const [first] = entries;
  const indented = entries.find(({ offset }) => startsLine(text, offset));
  let tallLists: boolean | undefined;
  const beforeValue = first ? text.slice(Math.max(first.offset, first.start - 4), first.start) : '';
  const colon = /[^\s/]( ?: ?)$/.exec(beforeValue)?.[1] ?? ': ';
  const named = entries.find(({ path }) => plainName.test(String(path.at(-1)))) ?? first;
  const nameQuote = named ? quoteAt(text, named.offset) : '"';
  const string = entries.find(({ start }) => quoteAt(text, start));
  return {
    eol,
    quote: (string && quoteAt(text, string.start)) ?? nameQuote ?? '"',
    nameQuote,
    unit: indented?.parent
      ? indentAt(text, indented.offset).slice(indentAt(text, indented.parent.start).length)
      : '  ',
    colon,
    space: colon.endsWith(' ') ? ' ' : '',
    trailingComma: (first?.parent?.children?.at(-1)?.comma ?? -1) >= 0,
    tallLists: () => (tallLists ??= hasTallLists(text, entries)),
  };
}

function hasTallLists(text: string, entries: readonly JsonEntry[]): boolean {
  const list = entries.find(({ length, children }) => length && !children?.[0]?.children);
  return list !== undefined && isTall(text, list);
}

/** Whether what is added to an object or array gets a line of its own. */
export function isTall(text: string, container: JsonEntry): boolean {
  const last = container.children?.at(-1);
  if (last) return startsLine(text, last.offset);
  if (startsLine(text, container.end - 1)) return true;
  return !container.parent || startsLine(text, container.offset);
}
