import { Refusal, whyRefused } from '../errors/refusal.ts';
import { joinKey, LENGTH, splitKey } from '../keys/grammar.ts';
import type { StoreEntry } from '../store/store.ts';
import { holderLayer } from './entries.ts';
import { jsonEntries } from './json-text.ts';
import { respelt } from './layers.ts';
import { splitList } from './list-text.ts';
import { placeBelow, use, type Found, type Layer, type Lookup, type Place } from './lookup.ts';
import { holderOf } from './store-layer.ts';

/** The most elements that a list may have. */
export const MAX_LENGTH = 100_000;

/** What is said of a list with more. */
export const TOO_LONG = 'is too long; a list has at most 100000 elements';

/** The most elements that the lists in one setting may have together. */
export const MAX_TOTAL = 500_000;

/** How a list in one text is read. */
export interface ListText {
  /** What each element must be. `any` is for a list that no schema declares. */
  readonly holds: 'values' | 'objects' | 'lists' | 'any';
  readonly separator?: string | undefined;
  /** Whether the text may hold a secret. */
  readonly secret?: boolean | undefined;
  /** Tells of a text at the list's key that it is something else, and states no list. */
  readonly isStray?: (text: string, layer: Layer) => boolean;
}

/** A list as the highest store that states it has it. Stores below that one add nothing. */
export interface Elements {
  /** The list's `$l` or its one text, if any store has either. */
  readonly statement?: Found;
  /** Whether that is one text that was split at white space, and has a comma outside quotes. */
  readonly hasLooseComma?: boolean;
  /** How many elements are stated. */
  readonly length: number;
  /** The layers that may give an element below `length`. */
  readonly within: readonly Layer[];
  /** The layers that may append elements. */
  readonly beyond: readonly Layer[];
}

/** What the JSON array in `text` holds, or `undefined` if `text` is not meant to be one. */
function arrayEntries(text: string, key: string, { holds }: ListText): StoreEntry[] | undefined {
  if (!/^\s*\[/.test(text)) return undefined;
  const entries = jsonEntries(text, key);
  if (!entries) {
    // `[::1] [::2]` is two elements, but `[a, b]` and `['a']` were meant as arrays.
    if (!/^\s*\[\s*(["'{]|[^\],]*,[^\]]*\]\s*$)/.test(text)) return undefined;
    throw new Refusal('is not a JSON array; write ["a", "b"]');
  }
  const depth = splitKey(key).length + 1;
  const fits = ({ path, kind, text }: StoreEntry): boolean =>
    path!.length !== depth ||
    path!.at(-1) === LENGTH ||
    kind === 'null' ||
    (text !== undefined) === (holds === 'values');
  if (holds === 'lists' || holds === 'any' || entries.every(fits)) return entries;
  throw new Refusal(`must be an array of ${holds === 'values' ? 'single values' : 'objects'}`);
}

/** What `text` holds when it is split at separators. */
function splitEntries(text: string, key: string, { holds, separator }: ListText): StoreEntry[] {
  if (text.trim() && (holds === 'objects' || holds === 'lists')) {
    throw new Refusal('is one text, but this list needs a JSON array or keys that end in [0], [1]');
  }
  const elements = splitList(text, separator);
  return [
    ...elements.map((text, index) => ({ key: `${key}[${index}]`, kind: 'text', text }) as const),
    { key: joinKey([key, LENGTH]), kind: 'number', text: String(elements.length) },
  ];
}

function lengthIn(text: string, { listed }: Lookup): number {
  if (!/^\d+$/.test(text)) throw new Refusal('is not a length; write 0 or more');
  if (Number(text) > MAX_LENGTH) throw new Refusal(TOO_LONG);
  if ((listed.elements += Number(text)) > MAX_TOTAL) {
    throw new Refusal('is too long; the lists in one setting have at most 500000 elements in all');
  }
  return Number(text);
}

/** The list at `place`, or `undefined` after noting why its statement cannot be read. */
export function elementsAt(place: Place, lookup: Lookup, form: ListText): Elements | undefined {
  const { layers } = place;
  const lengthKey = joinKey([place.key, LENGTH]);
  for (const [index, layer] of layers.entries()) {
    const count = layer.find(lengthKey, lookup);
    const isCount = !!count?.text.trim();
    const statement = isCount ? count : layer.find(place.key, lookup);
    if (!statement || (!isCount && form.isStray?.(statement.text, layer))) continue;
    const { text } = statement;
    const key = isCount ? lengthKey : place.key;
    use(lookup, statement, key, isCount ? 'length' : 'list', !isCount && form.secret);
    if (statement.made?.failed) return undefined;
    const [above, own] = [layers.slice(0, index), layers.slice(0, index + 1)];
    try {
      if (isCount)
        return { statement, length: lengthIn(text.trim(), lookup), within: own, beyond: above };
      const array = arrayEntries(text, key, form);
      const entries = array ?? splitEntries(text, key, form);
      const length = lengthIn(entries.at(-1)!.text!, lookup);
      const hasLooseComma = !array && !form.separator && text.replace(/"[^"]*"/g, '').includes(',');
      // The text stands below its own store, whose single elements override it: N="1 2" N_1=9.
      const within = [...own, holderLayer(holderOf(statement, entries))];
      return { statement, hasLooseComma, length, within, beyond: own };
    } catch (error) {
      const mayBeSecret = form.secret || (form.holds !== 'values' && form.holds !== 'any');
      const message = (statement.made?.whyRefused ?? whyRefused)(
        error,
        'list',
        text,
        statement.secret || (!isCount && mayBeSecret),
      );
      lookup.problems.push({ key, message, source: statement.source() });
      return undefined;
    }
  }
  return { length: 0, within: layers, beyond: layers };
}

/** The place of an element. A layer that `hasDots` may also have it as `list.0`, as .NET writes it. */
export function elementAt(
  list: Place,
  { length, within, beyond }: Elements,
  index: number,
  hasDots: (layer: Layer) => boolean,
): Place {
  const layers = (index < length ? within : beyond).flatMap((layer) =>
    hasDots(layer)
      ? [layer, respelt(layer, [...list.path, index], [...list.path, String(index)])]
      : layer,
  );
  return placeBelow(list, [index], layers);
}
