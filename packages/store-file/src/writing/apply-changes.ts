import { ConfigError, type DeclaredKeys, type StoreChange } from '@confstack/core';
import { Document, isTooDeep, maxDepth } from '../document/document.ts';
import type { Slot } from '../document/slots.ts';
import { countsAsUnset, findValue, readings } from '../document/spellings.ts';
import type { FormatValue, Splice } from '../format.ts';
import { keepsOtherNames, scopeOf } from './exact.ts';
import { leftovers } from './leftovers.ts';
import { applySplices } from './splice.ts';
import { type Step, stepsOf } from './steps.ts';
import { editFor, slotsFor } from './target.ts';
import { holds, keepsTheRest } from './verify.ts';

function hasObject(value: FormatValue | null): boolean {
  return value?.kind === 'object' || (value?.kind === 'list' && value.elements.some(hasObject));
}

/** Whether `step` has nothing to do. Objects can differ with no key to show it, by being empty. */
function isDone(whole: Document, declared: DeclaredKeys, step: Step): boolean {
  const document = scopeOf(whole, declared, step);
  if (!holds(document, declared, step)) return false;
  if (!step.below) return true;
  const mayGain = hasObject(step.value) && (whole.hasShapes || !whole.entries.length);
  return !mayGain && !slotsFor(document, declared, step).some((slot) => slot.object);
}

function parseEdited(before: Document, splices: readonly Splice[]): Document | undefined {
  const text = applySplices(before.text, splices);
  if (text === undefined) return undefined;
  try {
    return text === before.text
      ? before
      : new Document(text, before.format, before.name, before, splices);
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}

/** What the format makes of `steps`, not yet checked. */
function edited(
  before: Document,
  declared: DeclaredKeys,
  steps: readonly Step[],
): Document | undefined {
  const { text, entries, format } = before;
  const splices = steps.flatMap(
    (step) =>
      format.edit?.(text, entries, editFor(before, declared, step), before.context(step.key)) ?? [],
  );
  return parseEdited(before, splices);
}

/**
 * A format knows no schema, so it may keep `a_b` as the spelling of a new `ab`. In a record those
 * are two names: the old one has to go before `step` is made again.
 */
function withoutOldNames(
  document: Document,
  declared: DeclaredKeys,
  step: Step,
): Document | undefined {
  const deletes = leftovers(scopeOf(document, declared, step), declared, step);
  if (!deletes.length) return document;
  return [...deletes, step].reduce<Document | undefined>(
    (next, one) => next && edited(next, declared, [one]),
    document,
  );
}

/** Makes `steps`, which do not depend on each other, with one parse, and checks the result. */
function applySteps(before: Document, declared: DeclaredKeys, steps: readonly Step[]): Document {
  const [first] = steps;
  if (!first) return before;
  let after = edited(before, declared, steps);
  if (after && first.below) after = withoutOldNames(after, declared, first);
  if (
    after &&
    steps.every((step) => holds(scopeOf(after, declared, step), declared, step)) &&
    (first.exact
      ? keepsOtherNames(before, after, declared, first)
      : keepsTheRest(before, after, declared, steps))
  ) {
    return after;
  }
  // One at a time, they either succeed or show which is at fault.
  if (steps.length > 1)
    return steps.reduce((next, step) => applySteps(next, declared, [step]), before);
  return before
    .context(first.key)
    .refuse(
      `${before.format.name} cannot hold this change so that it reads back exactly; choose another key or text, or replace the whole list or record`,
    );
}

/** `document` with `step` made, unless it has nothing to do. */
export function applyStep(document: Document, declared: DeclaredKeys, step: Step): Document {
  return isDone(document, declared, step) ? document : applySteps(document, declared, [step]);
}

/** Whether `step` empties a key whose other spellings would then be read in its place. */
function wouldUncover(document: Document, declared: DeclaredKeys, step: Step): boolean {
  const { key, value, exact } = step;
  if (exact || value?.kind !== 'single' || !countsAsUnset(declared, key, value.text)) return false;
  return readings(document, declared, key).length > 1;
}

/** The slot of the one entry whose text `step` replaces, if it does no more than that. */
function replacedSlot(document: Document, declared: DeclaredKeys, step: Step): Slot | undefined {
  if (!step.value || step.below || step.exact) return undefined;
  const slot = findValue(document, declared, step.key);
  return slot?.entries.length === 1 ? slot : undefined;
}

/** `document` with all of `changes` made. It throws if any would not read back exactly. */
export function applyChanges(
  document: Document,
  declared: DeclaredKeys,
  changes: readonly StoreChange[],
): Document {
  for (const { key, text } of changes) {
    if (text !== null && typeof text !== 'string') {
      const message = 'a store takes text, or null to delete';
      throw new ConfigError('INVALID_ARGUMENT', [{ key, message, source: document.name }]);
    }
    if (text !== null && isTooDeep(key))
      document.context(key).refuse(`a key may have at most ${maxDepth} segments`);
  }

  const replacements = new Map<Slot, Step>();
  const flush = (): void => {
    document = applySteps(document, declared, [...replacements.values()]);
    replacements.clear();
  };
  for (const step of stepsOf(changes)) {
    if (wouldUncover(document, declared, step)) {
      flush();
      document = applyStep(document, declared, { ...step, value: null });
    }
    const slot = replacedSlot(document, declared, step);
    if (!slot) {
      flush();
      document = applyStep(document, declared, step);
    } else if (isDone(document, declared, step)) {
      replacements.delete(slot);
    } else {
      replacements.set(slot, step);
    }
  }
  flush();
  return document;
}
