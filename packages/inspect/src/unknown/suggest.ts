import { joinKey, looseKey, splitKey, type DeclaredSetting } from '@confstack/core';
import { cutsOf, isUpperCase } from './candidates.ts';
import { NearWords, type Near } from './near-words.ts';

/** The keys at the root, or those in one element or entry, relative to it. */
interface Scope {
  readonly settings: NearWords<string>;
  /** The first key that ends in each name. */
  readonly byName: Map<string, string>;
  readonly openings: NearWords<Opening>;
  readonly openingAt: Map<string, Opening>;
}

/** A list, record or method: a key that an index or a name follows. */
interface Opening {
  readonly key: string;
  readonly isList: boolean;
  readonly inner: Scope;
}

/** Gives the declared key nearest to `key`. With `anywhere`, a right name in any section will do. */
export type Suggest = (key: string, anywhere: boolean) => string | undefined;

const LONGEST_KEY = 200;
// More than any misspelling, so that a name from another section is the last resort.
const MOVED = 10;

const newScope = (): Scope => ({
  settings: new NearWords(),
  byName: new Map(),
  openings: new NearWords(),
  openingAt: new Map(),
});

const nameOf = (key: string): string => looseKey(String(splitKey(key).at(-1) ?? ''));

/** Two edits turn `host` into `port`, so only a long name is allowed them. */
const toleranceOf = (key: string): number =>
  looseKey(key).length < 3 ? 0 : nameOf(key).length < 7 ? 1 : 2;

/** Indexes the declared keys for suggestions. */
export function suggester(declared: readonly DeclaredSetting[]): Suggest {
  const root = newScope();
  for (const { key } of declared) {
    const parts = key.split(/(\[\*]|\*)/).map((part) => part.replace(/^\.|\.$/g, ''));
    const last = parts.pop()!;
    let scope = root;
    for (let at = 0; at < parts.length; at += 2) {
      const key = parts[at]!;
      if (!scope.openingAt.has(key)) {
        const opening = { key, isList: parts[at + 1] === '[*]', inner: newScope() };
        scope.openingAt.set(key, opening);
        scope.openings.add(looseKey(key), opening, toleranceOf(key));
      }
      scope = scope.openingAt.get(key)!.inner;
    }
    scope.settings.add(looseKey(last), last, toleranceOf(last));
    if (last && !scope.byName.has(nameOf(last))) scope.byName.set(nameOf(last), last);
  }
  return (key, anywhere) =>
    key.length > LONGEST_KEY ? undefined : nearest(root, key, anywhere)?.value;
}

function nearest(scope: Scope, key: string, anywhere: boolean): Near<string> | undefined {
  let best = scope.settings.nearest(looseKey(key));
  const offer = (value: string, edits: number): void => {
    if (edits < (best?.edits ?? Infinity)) best = { value, edits };
  };
  for (const [head, tail, mark] of [['', key, ''] as const, ...cutsOf(key)]) {
    const moved =
      anywhere && (mark !== '_' || isUpperCase(key)) && scope.byName.get(looseKey(tail));
    if (moved) offer(moved, MOVED);

    const near = tail ? scope.openings.nearest(looseKey(head)) : undefined;
    if (!near) continue;
    const { key: opening, isList, inner } = near.value;
    for (const [part, rest] of cutsOf(tail)) {
      const index = /^\[?(\d+)]?$/.exec(part)?.[1];
      if (isList && !index) break;
      const found = nearest(inner, rest, anywhere);
      if (!found) continue;
      const segment = isList ? Number(index) : (index ?? part);
      const path = [...splitKey(opening), segment, ...splitKey(found.value)];
      offer(joinKey(path), near.edits + found.edits);
    }
  }
  return best;
}
