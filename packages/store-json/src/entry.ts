import type { TreeEntry, TreeValue } from '@confstack/store-file';

/** A member of an object, an element of an array, or the outermost object. */
export interface JsonEntry extends TreeEntry<JsonEntry> {
  text: string | undefined;
  object: boolean;
  length: number | undefined;
  /** Where its value starts. For a member, `offset` is where its name does. */
  readonly start: number;
  /** The index after its value. */
  end: number;
  /** The index of the comma after it, or -1. */
  comma: number;
  children: JsonEntry[] | undefined;
}

/** A value as it is to be written. */
export type JsonValue = TreeValue<JsonEntry>;
