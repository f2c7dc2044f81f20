import type { FormatEntry, Path } from '@confstack/store-file';

/**
 * A member of an object, an element of an array, or the outermost object. It is a class because V8
 * would come to make a literal in the old generation, which slows every later edit.
 */
export class JsonEntry implements FormatEntry {
  declare readonly path: Path;
  declare readonly parent: JsonEntry | undefined;
  declare readonly offset: number;
  /** Where its value starts. For a member, `offset` is where its name does. */
  declare readonly start: number;
  /** The index after its value. */
  declare end: number;
  /** The index of the comma after it, or -1. */
  comma = -1;
  text: string | undefined;
  object = false;
  length: number | undefined;
  /** What an object or array holds, with the members that a later one of the same name hides. */
  children: JsonEntry[] | undefined;

  constructor(
    path: Path,
    parent: JsonEntry | undefined,
    offset: number,
    start: number,
    end: number,
  ) {
    this.path = path;
    this.parent = parent;
    this.offset = offset;
    this.start = start;
    this.end = end;
  }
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
