import { type DeclaredKeys } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { kindOf } from '../document/list-entries.ts';
import type { Slot } from '../document/slots.ts';
import { findValue } from '../document/spellings.ts';
import type { FormatValue } from '../format/format.ts';
import { slotsHolding } from './free-form.ts';
import type { Step } from './steps.ts';
import { slotsFor } from './target.ts';

/** Whether `document` reads as `step` wants it, with nothing left over. */
export function holds(document: Document, declared: DeclaredKeys, step: Step): boolean {
  const used = new Set<Slot>();

  function reads(key: string, text: string, as?: string): boolean {
    const slot = findValue(document, declared, key);
    if (slot?.text !== text) return false;
    const entry = document.entryOf(slot)!;
    if (entry.unreadable !== undefined) return false;
    if (as && document.format.kindOf && kindOf(document, entry) !== as) return false;
    used.add(slot);
    // A repeated key is its elements, and also the last of them.
    if (slot.impliedBy && document.format.repeatsAreLists) used.add(slot.impliedBy);
    return true;
  }

  function has(key: string, value: FormatValue): boolean {
    if (value.freeForm) {
      const slots = slotsHolding(document, declared, key, value);
      for (const slot of slots ?? []) used.add(slot);
      return !!slots;
    }
    if (value.kind === 'single') return reads(key, value.text, value.as);
    if (value.kind === 'object') {
      return [...value.members].every(([name, member]) =>
        has(key ? `${key}.${name}` : name, member),
      );
    }
    const length = `${key}.$l`;
    if (value.text !== undefined && !findValue(document, declared, length))
      return reads(key, value.text);
    return (
      reads(length, String(value.elements.length)) &&
      value.elements.every((element, index) => has(`${key}[${index}]`, element))
    );
  }

  if (step.value && !has(step.key, step.value)) return false;
  return slotsFor(document, declared, step).every(
    (slot) => slot.text === undefined || used.has(slot),
  );
}

/** Whether `before` and `after` differ only in what `steps` are about, and in arrays' lengths. */
export function keepsTheRest(
  before: Document,
  after: Document,
  declared: DeclaredKeys,
  steps: readonly Step[],
): boolean {
  const touched = new Set<string>();
  for (const step of steps) {
    for (const document of [before, after]) {
      for (const slot of slotsFor(document, declared, step)) touched.add(slot.normal);
    }
  }
  const mayChange = ({ normal, impliedBy }: Slot): boolean =>
    touched.has(normal) ||
    (!!impliedBy && (impliedBy.array !== undefined || touched.has(impliedBy.normal)));

  for (const [one, other] of [
    [before, after],
    [after, before],
  ] as const) {
    for (const slot of one.slotsNotIn(other)) {
      if (slot.text === undefined || slot.text === other.slot(slot.normal)?.text) continue;
      if (!mayChange(slot)) return false;
    }
  }
  return true;
}
