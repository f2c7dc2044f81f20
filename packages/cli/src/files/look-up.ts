import {
  ConfigError,
  formatPath,
  looseKey,
  normalizeKey,
  type Problem,
  type StoreEntry,
  wholeKey,
} from '@confstack/core';
import { maskPasswords, problemLine } from '@confstack/core/introspect';
import { counted } from '../output/counted.ts';
import { printWarning } from '../output/print.ts';
import { refusePair } from '../usage-error.ts';
import { isWithin, type Key, keyBelow, parentsOf } from './key.ts';
import type { SettingsFile, Store } from './settings-file.ts';

/** What a file has at a key. */
export interface Found {
  readonly text: string | undefined;
  readonly source: string | undefined;
  /** The entry at the key itself, in a format with types. */
  readonly entry: StoreEntry | undefined;
  /** The number of its elements, if it is a list. */
  readonly length: number | undefined;
  /** The whole keys below it. */
  readonly below: readonly string[];
}

/** The text at `key`, or why the store gives none for a line that the file has. */
function reading(store: Store, key: string): string | Problem | undefined {
  try {
    return store.read(key) ?? undefined;
  } catch (error) {
    const [problem] = error instanceof ConfigError ? error.problems : [];
    // A problem with no key is the whole file's.
    if (!problem?.key) throw error;
    return problem;
  }
}

/** Why the line at `key` has no value for its program, if that is so. */
export function faultAt(store: Store, key: string): Problem | undefined {
  const read = reading(store, key);
  return typeof read === 'object'
    ? read
    : store.warningsFor?.(key).find(({ code }) => code === 'REFUSED_LINE');
}

/** Warns of each of `keys` whose line has no value for its program. */
export function warnOfFaults(store: Store, keys: readonly string[]): void {
  const faults = keys.flatMap((key) => faultAt(store, key) ?? []);
  const lines = faults.map((fault) => problemLine({ ...fault, key: maskPasswords(fault.key) }));
  new Set(lines).forEach((line) => printWarning(line));
}

/** The text at `key`. That of a faulty line is given as it stands, so that it can be repaired. */
export function textAt(store: Store, key: string): string | undefined {
  const read = reading(store, key);
  if (typeof read !== 'object') return read;
  return store.entriesAt(key).findLast((entry) => normalizeKey(entry.key) === normalizeKey(key))
    ?.text;
}

/** The number of elements at `key`, if it is a list. */
export function lengthOf(store: Store, key: string): number | undefined {
  const text = reading(store, `${key}.$l`);
  return typeof text === 'string' ? Number(text) : undefined;
}

/** What `store` has at `key`. */
export function lookUp(store: Store, { key, path, exact }: Key): Found {
  const entries = store.keepsPaths ? store.entriesAt(key) : [];
  if (exact && store.keepsPaths) {
    const [entry, ...inner] = entries
      .filter((each) => isWithin(each, path))
      .sort((a, b) => a.path!.length - b.path!.length);
    const below = inner.filter((each) => each.text !== undefined).map((each) => each.key);
    return { text: entry?.text, source: entry?.source, entry, length: entry?.length, below };
  }
  const own = entries.filter((each) => normalizeKey(each.key) === normalizeKey(key));
  return {
    text: textAt(store, key),
    source: store.locate(key) ?? undefined,
    entry: own.findLast(({ text }) => text !== undefined) ?? own.at(-1),
    length: lengthOf(store, key),
    below: store.keys(key).map((rest) => wholeKey(key, rest)),
  };
}

/** An element's place in its list. */
export interface ElementPlace {
  readonly list: Key;
  readonly index: number;
  /** All elements, if the list is a repeated key. INI changes those only as a whole. */
  readonly repeats: readonly string[] | undefined;
}

/** Where `key` stands, if it is an index of a list in the file. */
export function elementAt(store: Store, key: Key): ElementPlace | undefined {
  const index = key.path.at(-1);
  const list = parentsOf(key).at(-1)?.parent;
  if (!list || typeof index !== 'number') return undefined;
  const { length, text, below } = lookUp(store, list);
  if (length === undefined) return undefined;
  if (store.keepsPaths || text === undefined || length > below.length)
    return { list, index, repeats: undefined };
  const texts = Array.from({ length }, (_, at) => textAt(store, keyBelow(list, at).key));
  return { list, index, repeats: texts.every((each) => each !== undefined) ? texts : undefined };
}

/** What was found, if it is a list or has keys below it: `a list of 2 elements`. */
export function describeContainer({ length, below }: Found): string | undefined {
  if (length !== undefined) return `a list of ${counted(length, 'element')}`;
  const count = below.filter((key) => !key.endsWith('.$l')).length;
  return below.length ? `a section${count ? ` of ${counted(count, 'key')}` : ''}` : undefined;
}

/** A key of the file that is `key` but for its dashes, underscores and other marks. */
export function respelt(store: Store, { key, exact }: Key): string | undefined {
  const isAlike = (other: string): boolean => looseKey(other) === looseKey(key);
  if (!exact) return store.keys('').find(isAlike);
  const entry = store.entriesAt('').find((each) => isAlike(each.key));
  return entry?.path && formatPath(entry.path);
}

/** Throws for a key that the file lacks. */
export function refuseMissing({ path, store }: SettingsFile, key: Key): never {
  refusePair(key.shown);
  const ending = `.${normalizeKey(key.key)}`;
  const meant =
    respelt(store, key) ?? store.keys('').find((other) => normalizeKey(other).endsWith(ending));
  const advice = meant ? `did you mean ${maskPasswords(meant)}?` : 'confstack list shows its keys';
  throw new Error(`${path} has no key ${key.shown}; ${advice}`);
}
