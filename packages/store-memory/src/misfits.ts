import {
  ConfigError,
  DeclaredKeys,
  keysAbove,
  type DeclaredSegment,
  type DeclaredSetting,
} from '@confstack/core';
import { GIVEN_TWICE, hasText, isContainer, valueAt, type Item, type Items } from './item.ts';
import { keysBelow } from './listing.ts';

const isAnyName = ({ name }: DeclaredSegment): boolean => name === '*';

/** Whether a key holds one value and nothing below it. */
function isSingleValue(keys: DeclaredKeys, { key, path }: Item): boolean {
  const { declared, segments } = keys.match(key);
  if (!declared?.type || declared.children.size) return false;
  // A method claims no key until it is called.
  if (segments.some((each) => isAnyName(each) && each.parent?.type !== 'record')) return false;
  // The object is an entry whose name ends like a member: `b.port`, in a record of `{ port }`.
  if (segments.some(isAnyName) && !isAnyName(declared) && keysAbove(String(path?.at(-1))).length)
    return false;
  // Below a record, nested names are joined.
  return !isAnyName(declared) || (declared.type === 'credential' && !key.endsWith(']'));
}

/** Whether twins with different texts stand where no record can tell them apart. */
function isAmbiguous(keys: DeclaredKeys, items: Items, key: string): boolean {
  const texts = new Set(
    items
      .get(key)
      ?.filter(hasText)
      .map(({ text }) => text),
  );
  if (texts.size < 2) return false;
  const { declared, segments } = keys.match(key);
  return !!declared?.type && !segments.some(isAnyName);
}

function refuse(code: string, misfits: readonly Item[], message: string): void {
  const keys = new Set(misfits.map(({ key }) => key));
  const problems = [...keys].map((key) => ({ key, message, source: 'memory' }));
  if (problems.length) throw new ConfigError(code, problems);
}

/** What `initial` has at or below the keys of `settings`, so that a binding costs only its own part. */
function reachedBy(settings: readonly DeclaredSetting[], initial: Items): Item[] {
  const starts = new Set(settings.map(({ key }) => key.replace(/(^|\.|\[)\*.*/s, '')));
  return [...starts].flatMap((start) => [
    ...(initial.get(start) ?? []),
    ...initial.entries(start).flatMap(([, all]) => all),
  ]);
}

/** Throws for those of the `initial` values that `settings` would misread. */
export function refuseMisfits(
  items: Items,
  initial: Items,
  settings: readonly DeclaredSetting[],
): void {
  const given = reachedBy(settings, initial);
  const containers = given.filter(isContainer);
  const keys = new DeclaredKeys();
  keys.add(settings.filter(({ key }) => !key.startsWith('*')));
  // A value that was written since is text, and no longer in doubt.
  const misshapen = containers.filter(
    (item) =>
      isSingleValue(keys, item) && !valueAt(items, item.key) && keysBelow(items, item.key).length,
  );
  refuse(
    'WRONG_SHAPE',
    misshapen,
    'is an object or array, but one value is declared; give the text of that value',
  );
  const ambiguous = given.filter(({ key }) => isAmbiguous(keys, items, key));
  refuse('INVALID_ARGUMENT', ambiguous, GIVEN_TWICE);
}
