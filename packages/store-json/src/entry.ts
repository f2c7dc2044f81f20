import type { FormatEntry } from '@confstack/store-file';

/** A member of an object, an element of an array, or the outermost object. */
export interface JsonEntry extends FormatEntry {
  text: string | undefined;
  object: boolean;
  length: number | undefined;
  /** Where its value starts. For a member, `offset` is where its name does. */
  readonly start: number;
  /** The index after its value. */
  end: number;
  /** The index of the comma after it, or -1. */
  comma: number;
  readonly parent: JsonEntry | undefined;
  /** What an object or array holds, with the members that a later one of the same name hides. */
  children: JsonEntry[] | undefined;
}

/** A member's name, or an element's index. */
export function nameOf(entry: JsonEntry): string | number {
  return entry.path.at(-1) ?? '';
}

/** What `entry` holds, less the members that a later one of the same name hides. */
export function visibleChildren({ children = [] }: JsonEntry): JsonEntry[] {
  const last = new Map(children.map((child) => [nameOf(child), child]));
  if (last.size === children.length) return children;
  return children.filter((child) => last.get(nameOf(child)) === child);
}
