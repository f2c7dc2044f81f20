// Slots ignore letter case, so they make one list of two whose names are twins in a record. These
// readings keep each element readable by its key; `entriesAt` tells which twin it belongs to.
import { type DeclaredKeys, joinKey } from '@confstack/core';
import type { Document } from './document.ts';
import { isOpen, segmentsOf, sliceKey } from './segments.ts';
import type { Reading, Slot } from './slots.ts';

/** How many segments `key` has up to the end of its last name in a record, if it is in a list. */
function nameDepth(declared: DeclaredKeys, key: string): number {
  const { segments, declared: last } = declared.match(key, true);
  if (!last || !segments.some(({ type }) => type === 'list')) return 0;
  return segments.findLastIndex((each) => isOpen(each) && each.parent?.type === 'record') + 1;
}

/** The element that `slot` has lost to a shorter array of a later twin. */
function hiddenElement(document: Document, declared: DeclaredKeys, slot: Slot): Reading {
  const at = slot.entries.findLast((index) => document.entries[index]!.text !== undefined);
  if (at === undefined || !nameDepth(declared, slot.key)) return slot;
  return { text: document.entries[at]!.text, at };
}

/** The length or element in `slot` of the twin that is repeated most. Twins are no repeats. */
function ownRepeat(document: Document, declared: DeclaredKeys, slot: Slot, list: Slot): Reading {
  const longest = longestTwin(document, list, nameDepth(declared, list.key));
  if (!longest) return slot;
  const index = segmentsOf(slot.key).at(-1);
  const at = longest[typeof index === 'number' ? index : 0];
  if (at === undefined) return { text: undefined, at };
  return {
    text: typeof index === 'number' ? document.entries[at]!.text : String(longest.length),
    at,
  };
}

// Each element asks, and the answer takes a pass over all of them.
const longestTwins = new WeakMap<Slot, Map<number, number[] | undefined>>();

/** If `list` has twins in its first `depth` segments: the entries of the longest that is a list. */
function longestTwin(document: Document, list: Slot, depth: number): number[] | undefined {
  if (!depth) return undefined;
  const known = longestTwins.get(list) ?? new Map<number, number[] | undefined>();
  longestTwins.set(list, known);
  if (!known.has(depth)) {
    const twins = new Map<string, number[]>();
    for (const index of list.entries) {
      const name = sliceKey(joinKey(document.entries[index]!.path), 0, depth);
      const repeats = twins.get(name);
      if (repeats) repeats.push(index);
      else twins.set(name, [index]);
    }
    const lists = [...twins.values()].filter(
      (twin) => twin.length > 1 || document.entries[twin[0]!]!.element,
    );
    const [longest = []] = lists.sort((a, b) => b.length - a.length);
    known.set(depth, twins.size > 1 ? longest : undefined);
  }
  return known.get(depth);
}

/** What `slot` reads as. That is its own text, unless it is in the list of a twin. */
export function readingOf(document: Document, declared: DeclaredKeys, slot: Slot): Reading {
  const { nested, repeatsAreLists } = document.format;
  if (nested && slot.text === undefined) return hiddenElement(document, declared, slot);
  const list = repeatsAreLists ? slot.impliedBy : undefined;
  return list && list.array === undefined ? ownRepeat(document, declared, slot, list) : slot;
}
