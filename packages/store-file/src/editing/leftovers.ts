import { type DeclaredKeys } from '@confstack/core';
import type { Document } from '../document/document.ts';
import type { Slot } from '../document/slots.ts';
import { spellings } from '../document/spellings.ts';
import type { FormatValue } from '../format/format.ts';
import type { Step } from './steps.ts';
import { slotsFor } from './target.ts';

/** The deletes of all that stands below the key of `step` and is no part of its value. */
export function leftovers(document: Document, declared: DeclaredKeys, step: Step): Step[] {
  if (!step.value) return [];
  const wanted = new Set<Slot | undefined>();

  function want(key: string, value?: FormatValue): void {
    for (const { slot } of spellings(document, declared, key, true)) wanted.add(slot);
    if (value?.kind === 'object') {
      value.members.forEach((member, name) => want(key ? `${key}.${name}` : name, member));
    } else if (value?.kind === 'list') {
      want(`${key}.$l`);
      value.elements.forEach((element, index) => want(`${key}[${index}]`, element));
    }
  }

  want(step.key, step.value);
  return slotsFor(document, declared, step).flatMap((slot) =>
    slot.at !== undefined && slot.entries.length && !wanted.has(slot)
      ? [
          {
            key: slot.key,
            path: document.entryOf(slot)!.path,
            value: null,
            below: !!slot.object || slot.array !== undefined,
            exact: step.exact,
          },
        ]
      : [],
  );
}
