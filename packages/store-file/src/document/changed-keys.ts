import { normalizeKey } from '@confstack/core';
import { type Declarations, isNamed } from './declarations.ts';
import type { Document } from './document.ts';
import { isRecordName } from './list-keys.ts';
import { joinPieces, piecesOf } from './pieces.ts';
import type { Slot } from './slots.ts';

/** `key` with its declared pieces spelt as in the schema. */
function declaredSpelling(key: string, declared: Declarations): string {
  const { rules } = declared.match(key, true);
  return joinPieces(
    piecesOf(key).map((piece, depth) => {
      const rule = rules[depth];
      return rule && isNamed(rule) ? rule.piece : piece;
    }),
  );
}

/** The keys that read differently in `after`. A loosely spelt one is given in both spellings. */
export function changedKeys(
  before: Document | undefined,
  after: Document,
  declared: Declarations,
): string[] {
  const keys = new Map<string, string>();

  function compare(document: Document, slot: Slot, other: Slot | undefined): void {
    if (slot.text === other?.text) {
      // An object that comes or goes changes the names of a record, or whether a shape is right.
      if (!slot.object || other?.object) return;
      const type = declared.match(slot.key, true).rule?.type;
      if ((!type || type === 'record') && !isRecordName(document, slot, declared)) return;
    }
    for (const key of [slot.key, declaredSpelling(slot.key, declared)]) {
      if (!keys.has(normalizeKey(key))) keys.set(normalizeKey(key), key);
    }
  }

  for (const slot of after.slotsNotIn(before)) compare(after, slot, before?.slot(slot.normal));
  for (const slot of before?.slotsNotIn(after) ?? [])
    compare(before!, slot, after.slot(slot.normal));
  return [...keys.values()];
}
