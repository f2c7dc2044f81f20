import { ConfigError, type DeclaredKeys, keysAbove, type StoreChange } from '@confstack/core';
import { Document, isTooDeep } from '../document/document.ts';
import { countsAsUnset, findValue, readings } from '../document/spellings.ts';
import type { FormatValue, Splice } from '../format/format.ts';
import { maxDepth } from '../format/limits.ts';
import { Batch } from './batch.ts';
import { keepsOtherNames, scopeOf } from './exact.ts';
import { asText } from './free-form.ts';
import { leftovers } from './leftovers.ts';
import { arrayElement, closedGap, withoutElement } from './remove-element.ts';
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
  if (step.closesGap) return !editFor(whole, declared, step).replaces.length;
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
    if (error instanceof ConfigError && error.code !== 'FILE_TOO_LARGE') return undefined;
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
  const edits = steps.map((step) => editFor(before, declared, step));
  if (!format.editMany || steps.length === 1) {
    const splices = edits.flatMap(
      (edit, at) => format.edit?.(text, entries, edit, before.context(steps[at]!.key)) ?? [],
    );
    return parseEdited(before, splices);
  }
  try {
    return parseEdited(before, format.editMany(text, entries, edits, before.context('')));
  } catch (error) {
    // The refusal of a batch does not say which key is at fault.
    if (error instanceof ConfigError && error.code === 'CANNOT_STORE') return undefined;
    throw error;
  }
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
  for (const step of steps) {
    if (after && step.below) after = withoutOldNames(after, declared, step);
  }
  if (
    after &&
    steps.every((step) => holds(scopeOf(after, declared, step), declared, step)) &&
    (first.exact
      ? keepsOtherNames(before, after, declared, first)
      : keepsTheRest(before, after, declared, steps))
  ) {
    return after;
  }
  // In halves, they either succeed or show which is at fault.
  if (steps.length > 1) {
    const half = steps.length >> 1;
    return applySteps(
      applySteps(before, declared, steps.slice(0, half)),
      declared,
      steps.slice(half),
    );
  }
  return refuse(before, first);
}

function refuse(document: Document, { key }: Step): never {
  return document
    .context(key)
    .refuse(
      `${document.format.name} cannot hold this change so that it reads back exactly; choose another key or text, or replace the whole list or record`,
    );
}

/** `document` with `step` made, unless it has nothing to do. */
export function applyStep(document: Document, declared: DeclaredKeys, step: Step): Document {
  return isDone(document, declared, step) ? document : applySteps(document, declared, [step]);
}

/** `document` without the entry of `step`, and with any later elements of its list moved up. */
function removeEntry(document: Document, declared: DeclaredKeys, step: Step): Document {
  const element = arrayElement(document, declared, step);
  if (element) {
    const after = edited(document, declared, [step]);
    return after && closedGap(document, after, element) ? after : refuse(document, step);
  }
  if (typeof step.path.at(-1) === 'number') {
    return applyChanges(document, declared, withoutElement(document, declared, step));
  }
  if (isDone(document, declared, step)) return document;
  const after = applySteps(document, declared, [step]);
  return after === document ? refuse(document, step) : after;
}

/** Whether `step` empties a key whose other spellings would then be read in its place. */
function wouldUncover(document: Document, declared: DeclaredKeys, step: Step): boolean {
  const { key, value, exact } = step;
  if (exact || value?.kind !== 'single' || !countsAsUnset(declared, key, value.text)) return false;
  return readings(document, declared, key).length > 1;
}

/** Whether `step` does no more than replace the text of one entry. */
function isReplacement(document: Document, declared: DeclaredKeys, step: Step): boolean {
  if (!step.value || step.below) return false;
  return findValue(document, declared, step.key)?.entries.length === 1;
}

/**
 * Whether `step` can share an edit with others. A format without `editMany` would start a new
 * section for each of its keys, so there the first in each section goes alone, and is `started`.
 */
function canShare(
  document: Document,
  declared: DeclaredKeys,
  step: Step,
  started: Set<string>,
): boolean {
  if (step.exact || !step.key) return false;
  if (isReplacement(document, declared, step)) return true;
  // Where an element stands depends on those before it.
  if (step.path.includes('$l')) return false;
  const isInList = step.path.some((name) => typeof name === 'number');
  if (document.format.editMany) return !isInList || (!!step.value && !!document.format.nested);
  if (isInList || step.below) return false;
  if (!step.value) return true;
  const section = keysAbove(step.key).at(-1) ?? '';
  const isStarted = started.has(section);
  started.add(section);
  return isStarted;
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

  let batch = new Batch();
  const started = new Set<string>();
  const flush = (): void => {
    document = applySteps(document, declared, batch.steps);
    batch = new Batch();
  };
  for (const step of stepsOf(document.format.nested ? changes : changes.map(asText))) {
    if (batch.meets(step.key)) flush();
    if (wouldUncover(document, declared, step)) {
      flush();
      document = applyStep(document, declared, { ...step, value: null });
    }
    if (step.closesGap) {
      flush();
      document = removeEntry(document, declared, step);
    } else if (!canShare(document, declared, step, started)) {
      flush();
      document = applyStep(document, declared, step);
    } else if (!isDone(document, declared, step)) {
      batch.add(step);
    }
  }
  flush();
  return document;
}
