import { Document } from '../document/document.ts';
import type { FileFormat, FormatEdit, FormatEntry } from '../format/format.ts';
import { applySplices } from './splice.ts';

/** A text with its entries, which are not matched to keys. It never changes. */
export interface ParsedText<Entry extends FormatEntry> {
  readonly text: string;
  readonly entries: readonly Entry[];
  /** Where `entry` stands: `.env:12`. */
  locate(entry: Entry): string;
  /** The text after the format's `editMany`. Whether it reads back is for the caller to check. */
  edited(edits: readonly FormatEdit<Entry>[]): string;
}

/** Parses `text`, which errors call `name`, for a store that matches keys by rules of its own. */
export function parseText<Entry extends FormatEntry>(
  text: string,
  format: FileFormat<Entry>,
  name: string,
): ParsedText<Entry> {
  // With no entries, a document only tells places.
  const places = new Document(text, { name: format.name, parse: () => [] }, name);
  const entries = format.parse(text, places.context(''));
  return {
    text,
    entries,
    locate: (entry) => places.locate(entry),
    edited(edits) {
      const context = places.context('');
      const splices = format.editMany?.(text, entries, edits, context);
      const after = splices && applySplices(text, splices);
      return after ?? context.refuse(`${format.name} cannot make this change; edit it by hand`);
    },
  };
}
