import { joinKey } from '../keys/path.ts';
import { jsonArray, splitList } from '../parsers/list-text.ts';
import { Refusal } from '../parsers/refusal.ts';
import { ask, type Reading } from '../resolving/reading.ts';
import { isSingle, type Shape } from '../resolving/shape.ts';
import { standIn } from '../store/stand-in.ts';
import { sourceOf } from '../store/store-name.ts';
import type { IConfigStore } from '../store/store.ts';
import { whyNot } from './checks.ts';

/** The most elements that a list may have. */
export const MAX_LENGTH = 100_000;

/** What is said of a list with more. */
export const TOO_LONG = 'has more than 100000 elements';

/** What the first store that states a list says of it. */
export interface Statement {
  readonly length: number;
  /** The stores to ask for an element below `length`. */
  readonly within: readonly IConfigStore[];
  /** The stores that may add elements after those. */
  readonly beyond: readonly IConfigStore[];
  /** Where the list is stated. */
  readonly source?: () => string;
}

/** Finds the first store that has the list's `$l` or its one text. Nothing returns after a fault. */
export function findStatement(
  key: string,
  reading: Reading,
  item: Shape,
  separator: string | undefined,
): Statement | undefined {
  const { stores } = reading;
  for (const [index, store] of stores.entries()) {
    const count = ask(reading, store, `${key}.$l`)?.trim();
    const at = count ? `${key}.$l` : key;
    const text = count || ask(reading, store, key);
    if (text === undefined) continue;
    reading.taken.push({ key: at, text, type: count ? 'length' : 'list', store });
    const above = stores.slice(0, index);
    const source = (): string => sourceOf(store, at);
    try {
      if (count && !/^\d+$/.test(count)) throw new Refusal('is not a length; write 0 or more');
      const elements = count ? [] : elementsIn(text, item, separator);
      const length = count ? +count : elements.length;
      if (length > MAX_LENGTH) throw new Refusal(TOO_LONG);
      if (count) return { length, source, within: [...above, store], beyond: above };
      // The text stands below its own store, whose single elements override it: N="1 2" N_1=9.
      const texts = elements.flatMap((element, i) => flatten(`${key}[${i}]`, element));
      const inner = { ...standIn(texts, '', store.secret), locate: source };
      return { length, source, within: [...above, store, inner], beyond: [...above, store] };
    } catch (error) {
      const message = whyNot(
        error,
        'list',
        text,
        store.secret || item.secret || (!count && (item.masked || !isSingle(item))),
      );
      reading.problems.push({ key: at, message, source: source() });
      return undefined;
    }
  }
  return { length: 0, within: stores, beyond: stores };
}

function elementsIn(text: string, item: Shape, separator: string | undefined): unknown[] {
  const array = jsonArray(text);
  if (array) {
    if (array.every((each) => each === null || (typeof each !== 'object') === isSingle(item))) {
      return array;
    }
    if (item.type === 'list') return array;
    throw new Refusal(`must be an array of ${isSingle(item) ? 'single values' : 'objects'}`);
  }
  if (isSingle(item) || !text.trim()) return splitList(text, separator);
  throw new Refusal('is one text, but this list needs a JSON array or keys that end in [0], [1]');
}

function flatten(key: string, value: unknown): { key: string; text: string }[] {
  if (typeof value !== 'object') return [{ key, text: String(value) }];
  if (!Array.isArray(value)) {
    return Object.entries(value ?? {}).flatMap(([name, each]) => flatten(joinKey(key, name), each));
  }
  const elements = value.flatMap((each, index) => flatten(`${key}[${index}]`, each));
  return [{ key: `${key}.$l`, text: String(value.length) }, ...elements];
}
