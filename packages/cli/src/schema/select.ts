import { joinKey, keysAbove, normalizeKey, parsePath, splitKey } from '@confstack/core';

const isBelow = (key: string, parent: string): boolean => keysAbove(key).includes(parent);

/**
 * What `typed` names among the settings `keys`: one key, or the keys of a group. Throws if it names
 * nothing. For a key inside a list or record, the error points to that list or record.
 */
export function select(keys: readonly string[], typed: string): string | string[] {
  const wanted = normalizeKey(joinKey(parsePath(typed)));
  const exact = keys.find((key) => normalizeKey(key) === wanted);
  if (exact !== undefined) return exact;
  const members = keys.filter((key) => isBelow(normalizeKey(key), wanted));
  if (members.length) return members;

  const guess = nearest(keys, wanted);
  // What was typed is not repeated, since it may be a misplaced secret.
  throw new Error(
    `no setting has that key; ${guess ? `did you mean ${guess}?` : 'confstack explain lists them all'}`,
  );
}

/** The setting or group that is fewest edits from `wanted`, as a whole or by its last part. */
function nearest(keys: readonly string[], wanted: string): string | undefined {
  const holder = keys.findLast((key) => isBelow(wanted, normalizeKey(key)));
  const groups = keys.flatMap(keysAbove);
  let best = holder;
  let least = Math.max(2, wanted.length / 3) + 0.75;
  for (const key of new Set([...keys, ...groups])) {
    const whole = normalizeKey(key);
    const edits = Math.min(
      distance(wanted, whole),
      distance(wanted, String(splitKey(whole).at(-1))) + 0.5,
    );
    if (edits < least && edits < wanted.length) [best, least] = [key, edits];
  }
  return best;
}

/** How many letters must be added, dropped or replaced to turn `a` into `b`. */
function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let line = 0; line < a.length; line++) {
    const row = [line + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = above[column]! + Number(a[line] !== b[column]);
      row.push(Math.min(replaced, above[column + 1]! + 1, row[column]! + 1));
    }
    above = row;
  }
  return above[b.length]!;
}
