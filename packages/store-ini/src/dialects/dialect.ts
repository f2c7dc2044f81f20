import type { Assignment, Takes } from '../reading/statement.ts';

/** Why a line cannot be read, and what to write instead. */
export interface Problem {
  readonly problem: string;
}

/** One flavour of INI. It offers spellings, and the first that reads back right is written. */
export interface Dialect {
  /** What a `line` that starts with `[` opens, and the header's `length` if a key may follow it. */
  header(line: string, indent: string): { path: string[]; length?: number } | Problem | undefined;
  /** A line that is kept and means nothing here. */
  readonly directive?: RegExp | undefined;
  /** Where the key of `line` stops: at its `=` or `:`, or for a bare key at a comment or the end. */
  keyEnd(line: string): number;
  /** The key that is `written` before `mark`, which is `''` for a bare key. */
  key(written: string, mark: string): Pick<Assignment, 'name' | 'element'> | Problem;
  /** Where the value at `start` stops, on a line that has its `end` there. Quotes may go further. */
  valueEnd(text: string, start: number, end: number): number;
  /** Where the `"""` at `start` is closed, or -1. Without this member it is no quote. */
  closingFence?(text: string, start: number): number;
  /** Which lines continue a value that starts with `written`. By default none does. */
  readonly takes?: ((written: string) => Takes) | undefined;
  /** What a value means, or `undefined` if the dialect's program would refuse it. */
  decode(written: string, hasComment: boolean): Pick<Assignment, 'text' | 'quote'> | undefined;
  /** The ways to write a key's or a section's name, best first. */
  names(name: string, of: 'key' | 'section'): readonly string[];
  /** The ways to write `value` on `line`, where `old` is written now, best first. */
  values(value: string, line: Assignment, old: string, eol: string): readonly string[];
  /** What must follow `written` at the end of a line, so that none of it is a comment. */
  closer?(written: string): string;
  /** Whether quotes count only at the very end of a line, so that a comment has to move down. */
  readonly quotesEndLine?: boolean;
  /** Whether a new value also replaces the comment after the old one. */
  readonly dropsComments?: boolean;
  /** The texts that it cannot hold, in words. */
  readonly cannotHold: string;
  /** The spelling of a key that other programs expect outside any section. */
  topLevelName?(key: string): string | undefined;
  /** Set where a program decides which lines count, and where a key must stand. */
  readonly program?: Program;
}

/** What a program asks of a file beyond the syntax of its lines. */
export interface Program {
  /** Its name in messages. */
  readonly name: string;
  /** The section to suggest for a key that has none. Left out, sections do not count. */
  readonly home?: string;
  /** The keys that may stand above the first section all the same. */
  readonly topLevel?: RegExp;
  /** The sections that count even so. */
  readonly scopes?: RegExp;
  /** The dot before the name of a key that holds dots itself. Any other starts at the last dot. */
  readonly dottedKey?: RegExp;
  /** Whether `name =` in `section` opens indented keys. `below` is the line indented under it. */
  nests?(section: string, name: string, below?: string): boolean;
}
