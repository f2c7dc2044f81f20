import { type DeclaredKeys, joinKey, normalizeKey } from '@confstack/core';
import type { Document } from './document.ts';
import { kindOf } from './list-entries.ts';
import { isRecordName } from './list-keys.ts';
import { visible } from './segments.ts';
import type { Slot } from './slots.ts';

/** `key` with its declared names spelt as in the schema. */
function declaredSpelling(key: string, declared: DeclaredKeys): string {
  return joinKey(declared.match(visible(key), true).path);
}

/** All that the entries of `slot` show besides their places: spellings, twins, kinds and nulls. */
function contentOf(document: Document | undefined, slot: Slot | undefined): string {
  if (!document || !slot) return '';
  const indexes = document.hasShapes ? [...slot.entries, ...(slot.blanks ?? [])] : slot.entries;
  return indexes
    .flatMap((index) => {
      const entry = document.entries[index]!;
      const { path, text, object, length } = entry;
      // A container shows through what it holds, if it holds anything.
      const holdsMore = (document.entries[index + 1]?.path.length ?? 0) > path.length;
      if (length !== undefined || (object && holdsMore)) return [];
      return JSON.stringify([path, text, kindOf(document, entry)]);
    })
    .join();
}

/** Whether two entries that stand alone at their key are sure to show the same. */
function isSameEntry(one: Document, slot: Slot, other: Document, twin: Slot): boolean {
  if (slot.entries.length !== 1 || twin.entries.length !== 1) return false;
  if (slot.text === undefined || slot.blanks || twin.blanks) return false;
  const [a, b] = [one.entryOf(slot)!, other.entryOf(twin)!];
  return (
    slot.key === twin.key && a.path.length === b.path.length && kindOf(one, a) === kindOf(other, b)
  );
}

/** The keys that read differently in `after`. A loosely spelt one is given in both spellings. */
export function changedKeys(
  before: Document | undefined,
  after: Document,
  declared: DeclaredKeys,
): string[] {
  const keys = new Map<string, string>();

  function differs(document: Document, slot: Slot, other: Document | undefined): boolean {
    const counterpart = other?.slot(slot.normal);
    if (slot.text !== counterpart?.text) return true;
    if (other && counterpart && isSameEntry(document, slot, other, counterpart)) return false;
    if (slot.object && counterpart?.object && slot.text === undefined) {
      return slot.key !== counterpart.key || slot.entries.length !== counterpart.entries.length;
    }
    if (contentOf(document, slot) !== contentOf(other, counterpart)) return true;
    // An object that comes or goes changes the names of a record, or whether a shape is right.
    if (!slot.object || counterpart?.object) return false;
    const type = declared.match(slot.key, true).declared?.type;
    return (!!type && type !== 'record') || isRecordName(document, slot, declared);
  }

  function compare(document: Document, other: Document | undefined): void {
    for (const slot of document.slotsNotIn(other)) {
      if (!differs(document, slot, other)) continue;
      for (const key of [slot.key, declaredSpelling(slot.key, declared)]) {
        if (!keys.has(normalizeKey(key))) keys.set(normalizeKey(key), key);
      }
    }
  }

  compare(after, before);
  if (before) compare(before, after);
  return [...keys.values()];
}
