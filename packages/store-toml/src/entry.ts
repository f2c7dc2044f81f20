import type { TreeEntry, TreeValue } from '@confstack/store-file';
import type { Span } from './reading/tokens.ts';

/** A `key = value`, or an element of an array. */
export interface Item extends Span {
  readonly valueStart: number;
  readonly block: Block;
  /** Where the `key = value` starts that it is or is in, outside of all brackets. */
  readonly outermost: number;
}

/** A header with the keys below it, or the keys before the first header. */
export interface Section {
  readonly kind: 'section';
  readonly header: Span | undefined;
  readonly items: Item[];
  /** The length of its table's path. */
  readonly depth: number;
  previous: Section | undefined;
  next: Section | undefined;
}

/** An inline table or an array. */
export interface Brackets extends Span {
  readonly kind: 'brackets';
  readonly items: Item[];
  /** The length of its path. */
  readonly depth: number;
}

/** A part of the text that holds items. */
export type Block = Section | Brackets;

/** A value, table or array. A table may be spread over dotted keys and several sections. */
export interface TomlEntry extends TreeEntry<TomlEntry> {
  text: string | undefined;
  length: number | undefined;
  children: TomlEntry[] | undefined;
  kind: 'text' | 'number' | 'boolean';
  /** What holds all of it, unless headers or dotted keys make it. */
  item: Item | undefined;
  /** Where its own keys or elements stand. None if only the headers below it make it. */
  block: Block | undefined;
  /** The last item of `block` that is in it. */
  lastItem: Item | undefined;
  /** The first and the last of the sections at or below it. */
  firstSection: Section | undefined;
  lastSection: Section | undefined;
}

/** A value as it is to be written. */
export type TomlValue = TreeValue<TomlEntry>;

/** Whether dotted keys make the table `entry`. */
export function isDotted({ block, path }: TomlEntry): boolean {
  return block !== undefined && block.depth < path.length;
}
