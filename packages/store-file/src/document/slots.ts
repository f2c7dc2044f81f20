import { joinKey, normalizeKey } from '@confstack/core';
import type { FormatEntry } from '../format/format.ts';

/** All that a text says of one key. */
export interface Slot {
  /** The key in the spelling that the text gives it first. */
  readonly key: string;
  readonly normal: string;
  /** Its place among the slots. */
  readonly order: number;
  /** The indexes of the entries that give it a value, an object or an array, hidden ones too. */
  readonly entries: number[];
  /** The indexes of the entries that give it nothing: sections and `null`s. */
  blanks: number[] | undefined;
  text: string | undefined;
  /** The index of the entry that gives the text, or else of the last one that stands here. */
  at: number | undefined;
  object: boolean;
  /** The index of the array that stands here. */
  array: number | undefined;
  /** For a length or element that no entry spells out: the array or repeated key that implies it. */
  impliedBy: Slot | undefined;
}

/** A text, with the index of its entry. */
export type Reading = Pick<Slot, 'text' | 'at'>;

/** The slots of `entries` by their normalized keys, in order. The last of duplicates wins. */
export function slotsOf(
  entries: readonly FormatEntry[],
  repeatsAreLists: boolean,
): Map<string, Slot> {
  const slots = new Map<string, Slot>();

  function slotAt(key: string): Slot {
    const normal = normalizeKey(key);
    let slot = slots.get(normal);
    if (!slot) {
      slot = {
        key,
        normal,
        order: slots.size,
        entries: [],
        blanks: undefined,
        text: undefined,
        at: undefined,
        object: false,
        array: undefined,
        impliedBy: undefined,
      };
      slots.set(normal, slot);
    }
    return slot;
  }

  function imply(owner: Slot, suffix: string, text: string | undefined, at: number): void {
    const slot = slotAt(owner.key + suffix);
    if (slot.text !== undefined && !slot.impliedBy) return;
    slot.text = text;
    slot.at = text === undefined ? undefined : at;
    slot.impliedBy = owner;
  }

  function hideArray(slot: Slot): void {
    if (slot.array === undefined) return;
    const depth = entries[slot.array]!.path.length;
    imply(slot, '.$l', undefined, slot.array);
    for (let index = slot.array + 1; typeof entries[index]?.path[depth] === 'number'; index++) {
      const entry = entries[index]!;
      const inner = slotAt(joinKey(entry.path));
      if (!inner.normal.startsWith(`${slot.normal}[`)) break;
      if (inner.array === index) imply(inner, '.$l', undefined, index);
      if (inner.at !== index) continue;
      inner.text = inner.at = inner.array = undefined;
      inner.object = false;
    }
    slot.array = undefined;
  }

  function repeat(slot: Slot, index: number): void {
    const count = slot.entries.length;
    const first = slot.entries[0]!;
    imply(slot, '.$l', String(count), first);
    if (count === 2) imply(slot, '[0]', entries[first]!.text, first);
    imply(slot, `[${count - 1}]`, entries[index]!.text, index);
  }

  entries.forEach((entry, index) => {
    const slot = slotAt(joinKey(entry.path));
    const { text, length, object } = entry;
    if (text === undefined && length === undefined && !object) {
      slot.at ??= index;
      (slot.blanks ??= []).push(index);
      return;
    }
    slot.entries.push(index);
    // Under a name of another depth, such as "a.b" beside nested ones, a value and an array both count.
    const isDuplicate =
      !repeatsAreLists &&
      slot.at !== undefined &&
      entries[slot.at]!.path.length === entry.path.length;
    if (length !== undefined || isDuplicate) hideArray(slot);
    if (length !== undefined) {
      if (isDuplicate) slot.text = undefined;
      slot.array = index;
      imply(slot, '.$l', String(length), index);
    }
    if (object) slot.object = true;
    if (text !== undefined) {
      slot.text = text;
      slot.impliedBy = undefined;
      const isElement = entry.element || slot.entries.length > 1;
      if (repeatsAreLists && isElement && slot.array === undefined) repeat(slot, index);
    }
    if (text !== undefined || slot.text === undefined) slot.at = index;
  });
  return slots;
}
