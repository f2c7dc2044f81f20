import type { FormatContext, Path } from '@confstack/store-file';
import { parseTOML } from 'toml-eslint-parser';
import type { TomlEntry, TomlValue } from '../entry.ts';

/* eslint-disable no-control-regex -- TOML's strings differ in the control characters that they take */
const notLiteral = /['\0-\x08\n-\x1f\x7f]/;
const notLiteralLines = /'''|[\0-\x08\v-\x1f\x7f]/;
/* eslint-enable no-control-regex */

const notFinite = new Map([
  ['Infinity', 'inf'],
  ['-Infinity', '-inf'],
  ['NaN', 'nan'],
]);
const radixes = new Map([
  ['0x', 16],
  ['0o', 8],
  ['0b', 2],
]);
// With its seconds, which TOML 1.0 needs.
const dateOrTime =
  /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)$/i;

/** Writes keys and values with the habits of a text, in syntax that TOML 1.0 has too. */
export class Speller {
  readonly #text: string;
  readonly #context: FormatContext;
  readonly #equals: string;
  readonly #quote: string;

  constructor(text: string, entries: readonly TomlEntry[], context: FormatContext) {
    const first = entries.find(({ item }) => item)?.item;
    const string = entries.find(({ item }) => item && `"'`.includes(text[item.valueStart]!))?.item;
    this.#text = text;
    this.#context = context;
    this.#equals = first && /\S=$/.test(text.slice(first.start, first.valueStart)) ? '=' : ' = ';
    this.#quote = string ? text[string.valueStart]! : '"';
  }

  /** A dotted key. It has no indexes, since a header means the last table of an array. */
  key(path: Path): string {
    return path
      .filter((name) => typeof name === 'string')
      .map((name) => (/^[\w-]+$/.test(name) ? name : this.#string(name, this.#quote)))
      .join('.');
  }

  /** A `key = value`. */
  pair(path: Path, value: TomlValue): string {
    return this.key(path) + this.#equals + this.value(value);
  }

  /** A value as it stands after `=`, in the style of the one that it replaces. */
  value(value: TomlValue): string {
    const { kind, text = '', type, children, from } = value;
    if (kind === 'null') {
      this.#context.refuse(
        'TOML has no null to keep the place of an element; write the whole list',
      );
    }
    if (children) {
      if (kind === 'list') return `[${children.map((child) => this.value(child)).join(', ')}]`;
      const pairs = children.map((child) => this.pair([child.name], child));
      return pairs.length ? `{ ${pairs.join(', ')} }` : '{}';
    }
    const old =
      from?.item && !from.children ? this.#text.slice(from.item.valueStart, from.item.end) : '';
    if (!value.changed) return old;
    if (kind === 'boolean') return text;
    if (kind === 'number') return numberLike(old, text) ?? this.#string(text, this.#quote);
    if (type === 'double' && notFinite.has(text)) return notFinite.get(text)!;
    const quotes = /^(?:"""|'''|["'])/.exec(old)?.[0];
    const wasDate = old !== '' && from?.kind === 'text';
    if (!quotes && (type === 'date' || wasDate) && isDate(text)) return text;
    return this.#string(text, quotes ?? this.#quote, /^.{3}\r?\n/.test(old));
  }

  /** `text` in `quotes`, or in double ones if single ones cannot hold it. */
  #string(text: string, quotes: string, startsBelow = false): string {
    const { eol, refuse } = this.#context;
    if (/\p{Surrogate}/u.test(text)) refuse('TOML cannot hold half of a surrogate pair; remove it');
    const escaped = (): string => JSON.stringify(text).replaceAll('\x7f', '\\u007f');
    if (quotes.length === 1)
      return quotes === "'" && !notLiteral.test(text) ? `'${text}'` : escaped();

    const isLiteral = quotes === "'''" && !notLiteralLines.test(text) && !text.endsWith("'");
    // A quote needs its backslash only where it might end the string.
    const content = isLiteral
      ? text
      : escaped()
          .slice(1, -1)
          .replace(/\\./g, (escape, at: number, all: string) => {
            if (escape === '\\"' && at + 2 < all.length && !all.startsWith('\\"', at + 2))
              return '"';
            return escape === '\\n' ? '\n' : escape;
          });
    // A line break right after the quotes is not part of the text.
    const lines = (startsBelow || text.startsWith('\n') ? '\n' : '') + content;
    const fence = isLiteral ? "'''" : '"""';
    return fence + lines.replaceAll('\n', eol) + fence;
  }
}

/** `text` in the base of the number `old`, or `undefined` if TOML's integers do not have it. */
function numberLike(old: string, text: string): string | undefined {
  if (/[.e]/i.test(text)) return text;
  const integer = BigInt(text);
  if (String(BigInt.asIntN(64, integer)) !== text) return undefined;
  const prefix = old.slice(0, 2);
  const radix = radixes.get(prefix);
  if (!radix || integer < 0) return text;
  const digits = integer.toString(radix);
  return prefix + (/[A-F]/.test(old) ? digits.toUpperCase() : digits);
}

function isDate(text: string): boolean {
  if (!dateOrTime.test(text)) return false;
  try {
    parseTOML(`date = ${text}`);
    return true;
  } catch {
    return false;
  }
}
