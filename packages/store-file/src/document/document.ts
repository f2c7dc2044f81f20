import { ConfigError, keysAbove } from '@confstack/core';
import type { FileFormat, FormatContext, FormatEntry, Splice } from '../format.ts';
import { storeError } from '../store-error.ts';
import { Lines } from './lines.ts';
import { retext } from './retext.ts';
import { type Reading, type Slot, slotsOf } from './slots.ts';
import { type Branch, treeOf } from './tree.ts';

/** The most segments that a key may have. */
export const maxDepth = 100;

/** Whether `key` has more segments than that. */
export function isTooDeep(key: string): boolean {
  return key.length >= maxDepth && keysAbove(key).length >= maxDepth;
}

/** One text, parsed and indexed. It never changes: a write makes a new one. */
export class Document {
  readonly text: string;
  readonly format: FileFormat;
  readonly name: string;
  readonly entries: readonly FormatEntry[];
  /** The slots, in the text's order. */
  readonly slots: readonly Slot[];
  /** Whether the format tells objects from single values. */
  readonly hasShapes: boolean;
  readonly #places: ReadonlyMap<string, Pick<Slot, 'order'>>;
  readonly #lines: Lines;
  #tree: Branch | undefined;

  /** `before` is the document that `splices` made into `text`. Most of its work may serve again. */
  constructor(
    text: string,
    format: FileFormat,
    name: string,
    before?: Document,
    splices: readonly Splice[] = [],
  ) {
    this.text = text;
    this.format = format;
    this.name = name;
    this.#lines = new Lines(text);
    const context = this.context('');
    const splice = splices.length === 1 ? splices[0] : undefined;
    this.entries =
      (before && splice && format.reparse?.(text, before.entries, splice, context)) ??
      format.parse(text, context);
    const slots = before && retext(before, this.entries);
    if (slots) {
      this.hasShapes = before.hasShapes;
      this.#places = before.#places;
      this.slots = slots;
      return;
    }
    this.hasShapes = this.entries.some((entry) => entry.object !== undefined);
    const byKey = slotsOf(this.entries, format.repeatsAreLists ?? false);
    this.#places = byKey;
    this.slots = [...byKey.values()];
    const deep = this.slots.find(({ key, impliedBy }) => !impliedBy && isTooDeep(key));
    if (deep) {
      context.fail(
        this.entryOf(deep)?.offset ?? 0,
        `this is nested more than ${maxDepth} deep; write it with fewer levels`,
      );
    }
  }

  /** The same text, as if `entries` were all that it held. */
  only(entries: readonly FormatEntry[]): Document {
    const { name, repeatsAreLists = false } = this.format;
    return new Document(this.text, { name, repeatsAreLists, parse: () => entries }, this.name);
  }

  /** The slot of the normalized key `normal`. */
  slot(normal: string): Slot | undefined {
    const place = this.#places.get(normal);
    return place && this.slots[place.order];
  }

  /** The slots that `other` does not share. The key of any that it does reads the same there. */
  slotsNotIn(other: Document | undefined): readonly Slot[] {
    if (!other) return this.slots;
    const [ours, theirs] = [this.slots, other.slots];
    const found: Slot[] = [];
    for (let order = 0; order < ours.length; order++) {
      if (ours[order] !== theirs[order]) found.push(ours[order]!);
    }
    return found;
  }

  /** The entry that gives the text of `slot`, or else the last one that stands there. */
  entryOf(slot: Reading | undefined): FormatEntry | undefined {
    return slot?.at === undefined ? undefined : this.entries[slot.at];
  }

  /** The slots as a tree, which a read or write of an exactly spelt key does without. */
  get tree(): Branch {
    return (this.#tree ??= treeOf(this.slots));
  }

  /** The name and line of `entry`: `app.ini:12`. */
  locate(entry: FormatEntry): string {
    return `${this.name}:${this.#lines.position(entry.offset).line}`;
  }

  /** What the format may use while it works on `key` in this text. */
  context(key: string): FormatContext {
    return {
      eol: this.#lines.eol,
      fail: (offset, message) => {
        const { line, column } = this.#lines.position(offset);
        throw storeError('SYNTAX_ERROR', message, `${this.name}:${line}:${column}`);
      },
      refuse: (message) => {
        throw new ConfigError('CANNOT_STORE', [{ key, message, source: this.name }]);
      },
    };
  }
}
