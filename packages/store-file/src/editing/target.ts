import { type DeclaredKeys } from '@confstack/core';
import type { Document } from '../document/document.ts';
import type { Slot } from '../document/slots.ts';
import { findValue, respell, spellings } from '../document/spellings.ts';
import { eachSlot } from '../document/tree.ts';
import type { FormatEdit } from '../format/format.ts';
import { splitColons } from './colons.ts';
import { exactPlace, scopeOf } from './exact.ts';
import type { Step } from './steps.ts';

/** The slots that `step` is about: the one that is read, or for a delete every spelling. */
export function slotsFor(
  document: Document,
  declared: DeclaredKeys,
  { key, value, below }: Step,
): Slot[] {
  if (value && !below) {
    const slot = findValue(document, declared, key);
    return slot ? [slot] : [];
  }
  const slots: Slot[] = [];
  for (const branch of key || !below ? spellings(document, declared, key, true) : [document.tree]) {
    if (below) eachSlot(branch, (slot) => slots.push(slot));
    else if (branch.slot) slots.push(branch.slot);
  }
  return slots;
}

/** `step` as an edit of the entries of `document`. */
export function editFor(document: Document, declared: DeclaredKeys, step: Step): FormatEdit {
  const { path, value, below, exact, closesGap } = step;
  const scope = scopeOf(document, declared, step);
  const replaces = slotsFor(scope, declared, step)
    .flatMap(({ entries, blanks = [] }) =>
      closesGap && document.hasShapes ? [...entries, ...blanks] : entries,
    )
    .sort((a, b) => a - b)
    .map((index) => scope.entries[index]!)
    .filter((entry) => below || entry.text !== undefined);
  const existing = value && !below ? replaces.at(-1) : undefined;
  if (exact) {
    return {
      path: existing?.path ?? exactPlace(document, declared, path),
      value,
      replaces,
      exact,
      closesGap,
    };
  }
  return {
    path:
      existing?.path ??
      respell(document, declared, below ? path : splitColons(document, declared, path)),
    value,
    replaces,
    ...(closesGap && { closesGap }),
  };
}
