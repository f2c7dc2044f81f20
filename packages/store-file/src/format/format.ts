import type { StoreEntry } from '@confstack/core';

/** A key as its segments. An index is a number, and a name may hold dots. */
export type Path = readonly (string | number)[];

/** One thing that a text holds. A format may extend it with whatever its `edit` needs. */
export interface FormatEntry {
  /** Where it stands, in the text's own spelling: `['db', 'max_connections']`, `['tags', 0]`. */
  readonly path: Path;
  /** Its value. Left out for a section, an object or an array, and for a `null`. */
  readonly text?: string | undefined;
  /**
   * Marks an object, in a format where one cannot also be a single value. Such a format gives
   * `false` for all else, which turns on the check of shapes against the schema.
   */
  readonly object?: boolean | undefined;
  /** Marks an array, with its number of elements. */
  readonly length?: number | undefined;
  /** Marks a list element that is one even when it stands alone, as INI's `k[]=a` is. */
  readonly element?: boolean | undefined;
  /** The index in the text at which it starts, from which its line is counted. */
  readonly offset: number;
  /** Doubts about its `text`, given with its line when a setting takes that text. */
  readonly warnings?: readonly FormatWarning[] | undefined;
  /**
   * Why it has no value that a setting could take, and what to write instead. Reading it, or a key
   * below it, is a syntax error with its place. Its `text` is then what the file has, for tools.
   */
  readonly unreadable?: string | undefined;
}

/** A doubt about an entry that was read. `message` must quote no value. */
export interface FormatWarning {
  readonly code: string;
  readonly message: string;
  /** The types of setting that it is for, such as `string`. By default it is for all. */
  readonly types?: readonly string[] | undefined;
}

/** A new value: a single one, a list, or named values in order. */
export type FormatValue = (
  | {
      readonly kind: 'single';
      readonly text: string;
      readonly type: string;
      /** What it must be afterwards, whatever kind of value it replaces. Only free-form data has `null`. */
      readonly as?: 'text' | 'number' | 'boolean' | 'null' | undefined;
    }
  | {
      readonly kind: 'list';
      readonly elements: readonly FormatValue[];
      /** The whole list as one text, if its elements are single values. */
      readonly text?: string | undefined;
    }
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, FormatValue> }
) & {
  /** Set, for a `nested` format, on free-form data: no old spelling of a name stays, and no old `null`. */
  readonly freeForm?: boolean | undefined;
};

/** One change to a text. */
export interface FormatEdit<Entry extends FormatEntry = FormatEntry> {
  /** Where the value goes, spelt as in the text as far as the text has it. */
  readonly path: Path;
  /** The new value, or `null` to delete. */
  readonly value: FormatValue | null;
  /** The entries that the value replaces, in the text's order. None means that the key is new. */
  readonly replaces: readonly Entry[];
  /**
   * Set when the text may have names that differ from those of `path` only in letter case, or in
   * where they end. A new key then goes only into what has exactly the names of `path`.
   */
  readonly exact?: boolean | undefined;
  /** Set for a delete that leaves no `null`: the later elements of an array move up. */
  readonly closesGap?: boolean | undefined;
}

/** Puts `text` in the place of the characters from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** What a format may use while it parses or edits. */
export interface FormatContext {
  /** The line end that the text uses. */
  readonly eol: string;
  /** Throws a syntax error with the file, line and column. `message` must quote no value. */
  fail(offset: number, message: string): never;
  /** Throws because the format cannot hold a key or a text. `message` must quote no value. */
  refuse(message: string): never;
  /**
   * Throws if `entry` takes the text past a limit on entries, key length or expanded size. A store
   * checks these after `parse` anyway: call it for each entry found, to stop before memory runs out.
   * A parser that needs more memory than one entry takes gives a greater `weight` than 1.
   */
  count?(entry: Pick<FormatEntry, 'path' | 'text' | 'offset'>, weight?: number): void;
}

/** A file format: it knows text and positions, never the disk. */
export interface FileFormat<Entry extends FormatEntry = FormatEntry> {
  /** Its name in errors: `INI`, `JSON`. */
  readonly name: string;
  /** Whether a repeated key makes a list, as in INI. Either way the last is its single value. */
  readonly repeatsAreLists?: boolean;
  /** Whether it writes each name of a path whole, dots and all, as JSON does. */
  readonly nested?: boolean;
  /** Makes its stores `secret`, and a file that they create private: mode 0600, in 0700 folders. */
  readonly secret?: boolean;
  /** The encoding that a file names in `head`, its first kilobyte read as ASCII, as XML does. */
  readonly declaredEncoding?: (head: string) => string | undefined;
  /** All that `text` holds, in order. `text` has no byte-order mark, and its own line ends. */
  parse(text: string, context: FormatContext): readonly Entry[];
  /** What `text` says that the value of `entry` is. Without this member every value is text. */
  kindOf?(entry: Entry, text: string): 'text' | 'number' | 'boolean';
  /** What other programs take that value for, where `kindOf` says `text` and they do not. */
  otherKindOf?(entry: Entry, text: string): 'number' | 'boolean' | undefined;
  /** How a user would write `key` in this format, such as `[db] url`. By default it is the key. */
  nameOf?(key: string): string;
  /** The splices that make one change. Without this member the format is read-only. */
  edit?(
    text: string,
    entries: readonly Entry[],
    edit: FormatEdit<Entry>,
    context: FormatContext,
  ): readonly Splice[];
  /**
   * The splices that make several changes at once, as `edit` would make them one after another.
   * None is at or below the key of another, but new keys may share a section that is new too. If it
   * refuses, or its text does not read back, the store tries smaller batches. It needs `edit`.
   */
  editMany?(
    text: string,
    entries: readonly Entry[],
    edits: readonly FormatEdit<Entry>[],
    context: FormatContext,
  ): readonly Splice[];
  /**
   * What `parse` gives for `text`, found faster from the `entries` that it had before `splice`, or
   * `undefined` to leave it to `parse`. It must not change `entries`.
   */
  reparse?(
    text: string,
    entries: readonly Entry[],
    splice: Splice,
    context: FormatContext,
  ): readonly Entry[] | undefined;
}

/** What `text`, which is in `format`, says that `entry` is. */
export function kindIn<Entry extends FormatEntry>(
  format: FileFormat<Entry>,
  entry: Entry,
  text: string,
): StoreEntry['kind'] {
  if (entry.text !== undefined) return format.kindOf?.(entry, text) ?? 'text';
  if (entry.length !== undefined) return 'list';
  return entry.object ? 'object' : 'null';
}
