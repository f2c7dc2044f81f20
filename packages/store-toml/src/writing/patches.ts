import type { Splice } from '@confstack/store-file';
import type { Item, Section } from '../entry.ts';
import { type Span, tokensOf } from '../reading/tokens.ts';

/** In the order in which those at one place apply. Keys go before the header that would end their table. */
const roles = ['inLine', 'lines', 'section', 'comments', 'cut'] as const;

interface Patch extends Splice {
  readonly role: (typeof roles)[number];
}

/** The changes to a text, which keep its comments, and one empty line around each new section. */
export class Patches {
  /** The text, with an end to its last line. */
  readonly text: string;
  readonly eol: string;
  readonly #lacksEnd: boolean;
  readonly #patches: Patch[] = [];

  constructor(text: string, eol: string) {
    this.#lacksEnd = text !== '' && !text.endsWith('\n');
    this.text = this.#lacksEnd ? text + eol : text;
    this.eol = eol;
  }

  /** The start of the spaces and tabs that end at `index`. */
  blanksBefore(index: number): number {
    while (this.text[index - 1] === ' ' || this.text[index - 1] === '\t') index--;
    return index;
  }

  /** The indentation before `index`, or `undefined` if more stands before it on its line. */
  indentAt(index: number): string | undefined {
    const start = this.blanksBefore(index);
    return start === 0 || this.text[start - 1] === '\n' ? this.text.slice(start, index) : undefined;
  }

  /** The start of the line after the one that holds `index`. */
  nextLine(index: number): number {
    return this.text.indexOf('\n', index) + 1;
  }

  /** Where `section` starts, with the comments right above its header. None starts at the end. */
  startOf(section: Section | undefined): number {
    if (!section?.header) return this.text.length;
    const before = section.previous?.items.at(-1) ?? section.previous?.header;
    const limit = before ? this.nextLine(before.end) : 0;
    let start = this.blanksBefore(section.header.start);
    while (start > limit) {
      const above = start < 2 ? 0 : this.text.lastIndexOf('\n', start - 2) + 1;
      // `#!` and `#:schema` are about the file, and must stay at its top.
      if (!/^[ \t]*#(?![!:])/.test(this.text.slice(above, start))) break;
      start = above;
    }
    return start;
  }

  /** The comments in `span`, which must start and end between two tokens. */
  commentsIn({ start, end }: Span): string[] {
    const part = this.text.slice(start, end);
    const tokens = part.includes('#') ? [...tokensOf(part)] : [];
    return tokens
      .filter((token) => part[token.start] === '#')
      .map((token) => part.slice(token.start, token.end));
  }

  /** Changes what is within a line, or within brackets. */
  replace(start: number, end: number, text: string): void {
    this.#patches.push({ role: 'inLine', start, end, text });
  }

  /** Adds whole lines before the line that starts at `index`. */
  insert(role: 'lines' | 'section' | 'comments', index: number, lines: readonly string[]): void {
    const text = lines.map((line) => line + this.eol).join('');
    if (text) this.#patches.push({ role, start: index, end: index, text });
  }

  /** Moves the comments in `item` above its outermost key, where any version of TOML takes them. */
  rescueComments(item: Item): void {
    const indent = this.indentAt(item.outermost) ?? '';
    const lines = this.commentsIn(item).map((comment) => indent + comment);
    this.insert('comments', item.outermost - indent.length, lines);
  }

  /** Takes out the lines of a header or of a key in a section, but for their comments. */
  cutLines(span: Span): void {
    const indent = this.indentAt(span.start) ?? '';
    const [start, end] = [span.start - indent.length, this.nextLine(span.end)];
    const lines = this.commentsIn({ start, end }).map((comment) => indent + comment);
    this.insert('comments', start, lines);
    this.#patches.push({ role: 'cut', start, end, text: '' });
  }

  /** The text with all the changes. */
  apply(): string {
    const { text, eol } = this;
    const parts: string[] = [];
    /** The last characters so far. A text starts as if after an empty line. */
    let tail = '\n\n';
    let [position, wantsGap, followsCut] = [0, false, false];
    const hasGap = (): boolean => /\n\r?\n$/.test(tail);
    const write = (part: string): void => {
      if (followsCut && hasGap()) part = part.slice(/^\s*\n/.exec(part)?.[0].length);
      if (!part) return;
      if (wantsGap && !hasGap() && !/^\r?\n/.test(part)) part = eol + part;
      parts.push(part);
      tail = (tail + part.slice(-3)).slice(-3);
      wantsGap = followsCut = false;
    };

    const rank = ({ role }: Patch): number => roles.indexOf(role);
    for (const patch of this.#patches.sort((a, b) => a.start - b.start || rank(a) - rank(b))) {
      write(text.slice(position, patch.start));
      position = Math.max(position, patch.end);
      wantsGap ||= patch.role === 'section';
      write(patch.text);
      wantsGap ||= patch.role === 'section';
      followsCut ||= patch.role === 'cut';
    }
    write(text.slice(position));
    let result = parts.join('');
    if (followsCut && hasGap()) result = result.replace(/\r?\n$/, '');
    return this.#lacksEnd ? result.replace(/\r?\n$/, '') : result;
  }
}
