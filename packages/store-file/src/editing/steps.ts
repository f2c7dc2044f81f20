import { joinKey, normalizeKey, type StoreChange } from '@confstack/core';
import type { FormatValue, Path } from '../format/format.ts';
import { pathOfKey } from './colons.ts';
import { addToDraft, finishDraft, newDraft, singleOf } from './draft.ts';

/** What one edit is to achieve, in the caller's spelling. */
export interface Step {
  readonly key: string;
  readonly path: Path;
  readonly value: FormatValue | null;
  /** Whether the value also takes the place of every key below. */
  readonly below: boolean;
  /** Whether it is only for the names that are exactly those of `path`. */
  readonly exact: boolean;
  /** Whether it deletes the entry itself: also a `null`, and an element without leaving a gap. */
  readonly closesGap?: boolean;
}

const removesEntry = ({ text, type, below }: StoreChange): boolean =>
  text === null && type === 'entry' && !!below;

/** The path of `change`, unless it does not spell its key. */
function pathOf({ key, path }: StoreChange): Path {
  return normalizeKey(joinKey(path)) === normalizeKey(key) ? path : pathOfKey(key);
}

/** Tells of each path whether an earlier one had the same key, or start of it, in other names. */
function twinFinder(): (path: Path) => boolean {
  const names = new Map<string, string>();
  return (path) =>
    path.some((_, depth) => {
      const start = path.slice(0, depth + 1);
      const [key, spelling] = [normalizeKey(joinKey(start)), JSON.stringify(start)];
      if (!names.has(key)) names.set(key, spelling);
      return names.get(key) !== spelling;
    });
}

/** `changes` as steps: a delete of all below a key makes one with the content that follows it. */
export function stepsOf(changes: readonly StoreChange[]): Step[] {
  const steps: Step[] = [];
  const hasExact = changes.some(({ exact }) => exact);
  for (let index = 0; index < changes.length;) {
    const change = changes[index++]!;
    const { key, text, type, exact = false } = change;
    const path = pathOf(change);
    if (removesEntry(change)) {
      steps.push({ key, path, value: null, below: true, exact, closesGap: true });
      continue;
    }
    if (!change.below && !change.elements && (type !== 'free-form' || text === null)) {
      steps.push({
        key,
        path,
        value: text === null ? null : singleOf(text, type),
        below: false,
        exact,
      });
      continue;
    }
    const draft = newDraft();
    const normal = normalizeKey(key);
    const isTwin = twinFinder();
    if (hasExact) isTwin(path);
    addToDraft(draft, [], change);
    for (; index < changes.length; index++) {
      const next = changes[index]!;
      const inner = pathOf(next);
      const isInside = normalizeKey(joinKey(inner.slice(0, path.length))) === normal;
      // One value cannot be checked with twins in it, so the second becomes a step of its own.
      if (!isInside || removesEntry(next) || (hasExact && isTwin(inner))) break;
      if (!addToDraft(draft, inner.slice(path.length), next)) break;
    }
    steps.push({ key, path, value: finishDraft(draft), below: true, exact });
  }
  return steps;
}
