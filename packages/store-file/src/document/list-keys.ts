import { type DeclaredKeys, normalizeKey, restOfKey } from '@confstack/core';
import type { Document } from './document.ts';
import { isOpen, segmentsOf } from './segments.ts';
import type { Slot } from './slots.ts';
import { spellings } from './spellings.ts';
import { eachSlot } from './tree.ts';
import { readingOf } from './twin-lists.ts';

/** Whether the object in `slot` stands where a declared record has its names. */
export function isRecordName(document: Document, slot: Slot, declared: DeclaredKeys): boolean {
  const { segments, declared: last } = declared.match(slot.key, true);
  if (!last || !isOpen(last) || last.parent?.type !== 'record') return false;
  // An undeclared object inside an entry is not a longer name.
  const ownName = String(document.entryOf(slot)?.path.at(-1));
  return segments.length - segments.indexOf(last) <= segmentsOf(ownName).length;
}

/** Whether `slot` only comes from the repeats of a key that is declared as one value. */
export function isUnusedRepeat({ impliedBy }: Slot, declared: DeclaredKeys): boolean {
  if (!impliedBy || impliedBy.array !== undefined) return false;
  const { name, type } = declared.match(impliedBy.key, true).declared ?? {};
  const isInFreeForm = type === 'free-form' && name === '*';
  return type !== undefined && type !== 'list' && !isInFreeForm;
}

/** The keys below `prefix`, without it, in the text's order and spelling. */
export function listKeys(document: Document, declared: DeclaredKeys, prefix: string): string[] {
  const tops = prefix ? spellings(document, declared, prefix) : [document.tree];
  const found: Slot[] = [];
  for (const top of tops) {
    eachSlot(top, (slot, branch) => {
      if (branch === top) return;
      const isListed =
        readingOf(document, declared, slot).text === undefined
          ? slot.object && !branch.hasText && isRecordName(document, slot, declared)
          : !isUnusedRepeat(slot, declared);
      if (isListed) found.push(slot);
    });
  }
  found.sort((a, b) => a.order - b.order);
  if (!prefix) return found.map(({ key }) => key);

  const keys = found.map(({ key }) => restOfKey(key, prefix));
  return tops.length > 1
    ? [...new Map(keys.map((key) => [normalizeKey(key), key])).values()]
    : keys;
}
