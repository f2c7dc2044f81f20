import { joinKey, keysAbove, MAX_DEPTH, splitKey } from '../keys/grammar.ts';
import { KeyMap } from '../keys/key-map.ts';
import { markWords, normalizeKey, unicodePattern } from '../keys/spelling.ts';
import type { IConfigStore } from '../store/store.ts';
import { entriesAt } from './entries.ts';
import { narrowed, respelt, taken } from './layers.ts';
import { placeBelow, type Entry, type Layer, type Lookup, type Place } from './lookup.ts';

/** What one layer has below a key. */
export interface Listing {
  readonly layer: Layer;
  readonly entries: readonly Entry[];
}

/** Tells which name an entry belongs to, if it can. `named` has the answers of the earlier rules. */
export type NameRule = (entry: Entry, named: ReadonlyMap<Entry, string>) => string | undefined;

/** Gives the rules for one of the listings, to be tried in turn. */
export type Naming = (listing: Listing, all: readonly Listing[]) => readonly NameRule[];

/** The names below a key, from all stores together. */
export interface Names {
  /** In order, each as its first store spells it. */
  readonly all: readonly string[];
  /** The one of those that `name` means: itself, or else the first in another letter case. */
  find(name: string): string | undefined;
  /** The place of any name. It has the very layers of its parent, unless keys fail to tell it apart. */
  placeOf(name: string): Place;
  /** Whether `store` has `name` in exactly that spelling. */
  isIn(store: IConfigStore, name: string): boolean;
}

/** One name as one layer spells it. */
interface Spelling {
  readonly name: string;
  readonly entries: Entry[];
  /** The name that it counts for. */
  counts: string;
}

/** The names of one layer, under a key that ignores their letter case. */
interface LayerNames {
  readonly layer: Layer;
  readonly inOrder: readonly Spelling[];
  readonly byKey: KeyMap<Spelling[]>;
}

/** The names that `entry` may be below, the longest first. */
function namesAbove({ key, path }: Entry): string[] {
  const names = path?.map((_, depth) => joinKey(path.slice(0, depth + 1)));
  return (names ?? [...keysAbove(key), key]).reverse();
}

/** The name of each entry. One below a name that an earlier rule found belongs to that. */
function nameEntries(entries: readonly Entry[], rules: readonly NameRule[]): Map<Entry, string> {
  let named = new Map<Entry, string>();
  for (const rule of [...rules, (): undefined => undefined]) {
    const known = new KeyMap([...named.values()].map((name) => [name, name] as const));
    const exact = new Set(named.values());
    const next = new Map(named);
    for (const entry of entries) {
      if (named.has(entry)) continue;
      const isKnown = (name: string): boolean => (entry.path ? exact.has(name) : !!known.get(name));
      const name = (exact.size ? namesAbove(entry).find(isKnown) : undefined) ?? rule(entry, named);
      if (name !== undefined) next.set(entry, name);
    }
    named = next;
  }
  return named;
}

/** Whether spellings of one name are separate names: nested apart, or with a key in common. */
function areTwins(spellings: readonly Spelling[]): boolean {
  if (spellings.length < 2) return false;
  const whole = spellings.filter(({ name, entries }) => entries[0]?.path?.[0] === name);
  const keys = spellings.flatMap(({ entries }) => [
    ...new Set(entries.map(({ key }) => normalizeKey(key))),
  ]);
  return whole.length > 1 || new Set(keys).size < keys.length;
}

function layerNames({ layer, entries }: Listing, rules: readonly NameRule[]): LayerNames {
  const named = nameEntries(entries, rules);
  const spellings = new Map<string, Spelling>();
  const byKey = new KeyMap<Spelling[]>();
  for (const entry of entries) {
    const name = named.get(entry);
    if (name === undefined) continue;
    let spelling = spellings.get(name);
    if (!spelling) {
      spellings.set(name, (spelling = { name, entries: [], counts: name }));
      byKey.set(name, [...(byKey.get(name) ?? []), spelling]);
    }
    spelling.entries.push(entry);
  }
  return { layer, inOrder: [...spellings.values()], byKey };
}

/** Whether `name` is that of a variable in capitals, which says nothing of its true spelling. */
function isInCapitals({ store }: Layer, name: string): boolean {
  return store.prefix !== undefined && name === name.toUpperCase() && name !== name.toLowerCase();
}

const punctuation = unicodePattern('[^\\p{L}\\p{N}]', 'g');

/** How a variable may spell `name`: `usEast` is `USEAST` or `US_EAST`. */
export function inCapitals(name: string): string[] {
  return [name, markWords(name, '_')].map((words) =>
    words.replace(punctuation(), '_').toUpperCase(),
  );
}

/** Decides which name each spelling counts for. */
function unite(layers: readonly LayerNames[], hasTwins: (name: string) => boolean): void {
  const first = new KeyMap();
  const capitals: Spelling[] = [];
  for (const { layer, inOrder } of layers) {
    for (const spelling of inOrder) {
      const { name } = spelling;
      if (hasTwins(name)) continue;
      if (isInCapitals(layer, name)) capitals.push(spelling);
      else first.set(name, (spelling.counts = first.get(name) ?? name));
    }
  }
  if (!capitals.length) return;

  const byVariable = new Map<string, Set<string>>();
  for (const [, name] of first.entries('')) {
    for (const variable of inCapitals(name)) {
      byVariable.set(variable, (byVariable.get(variable) ?? new Set<string>()).add(name));
    }
  }
  for (const spelling of capitals) {
    const [only, another] = byVariable.get(spelling.name) ?? [];
    spelling.counts = first.get(spelling.name) ?? (another ? undefined : only) ?? spelling.name;
  }
}

/** Whether `entry` stands below `place`, and not at it. One that is too far below is a problem. */
function isBelow({ key, path, source }: Entry, place: Place, lookup: Lookup): boolean {
  if (key.length <= MAX_DEPTH || splitKey(key).length <= MAX_DEPTH) return !!(key || path?.length);
  const message = `has a key that is nested more than ${MAX_DEPTH} deep; give it fewer levels`;
  lookup.problems.push({ key: place.key, message, source: source().slice(0, 200) });
  return false;
}

/** Finds the names right below `place`. */
export function namesAt(place: Place, lookup: Lookup, naming: Naming): Names {
  const listings = place.layers.map((layer) => ({
    layer,
    entries: entriesAt(layer, place.key, lookup).filter((entry) => isBelow(entry, place, lookup)),
  }));
  const layers = listings.map((listing) => layerNames(listing, naming(listing, listings)));
  const twins = new KeyMap<true>();
  for (const { byKey } of layers) {
    for (const [name, spellings] of byKey.entries(''))
      if (areTwins(spellings)) twins.set(name, true);
  }
  const hasTwins = (name: string): boolean => !!twins.get(name);
  unite(layers, hasTwins);

  const all = new Set(layers.flatMap(({ inOrder }) => inOrder.map(({ counts }) => counts)));
  const inAnyCase = new KeyMap([...all].reverse().map((name) => [name, name] as const));
  const folded = layers.map(({ inOrder }) => {
    const others = inOrder.filter(
      ({ name, counts }) => normalizeKey(name) !== normalizeKey(counts),
    );
    return new KeyMap(others.map(({ name, counts }) => [counts, name] as const));
  });

  /** What stands for the layer at `index` below `name`. */
  function layersFor(name: string, index: number): Layer[] {
    const { layer, byKey } = layers[index]!;
    const alike = byKey.get(name) ?? [];
    const own = hasTwins(name) ? alike.filter((each) => each.name === name) : alike;
    if (alike.length && !own.length) return [taken(layer, alike[0]!.name)];
    const rivals = [
      ...alike.filter((each) => !own.includes(each)),
      ...keysAbove(name).flatMap((shorter) => byKey.get(shorter) ?? []),
      ...(name ? byKey.entries(name) : []).flatMap(([, longer]) => longer),
    ];
    const entriesOf = (spellings: Spelling[]): Entry[] => spellings.flatMap((each) => each.entries);
    const plain = rivals.length
      ? narrowed(layer, place.key, entriesOf(own), entriesOf(rivals))
      : layer;
    const variable = folded[index]!.get(name);
    if (variable === undefined) return [plain];
    const other = respelt(layer, [...place.path, name], [...place.path, variable]);
    return own.length ? [plain, other] : [other];
  }

  return {
    all: [...all],
    find: (name) => (all.has(name) ? name : inAnyCase.get(name)),
    placeOf(name) {
      const below = layers.flatMap((_, index) => layersFor(name, index));
      const isPlain = below.every((layer, index) => layer === place.layers[index]);
      return placeBelow(place, [name], isPlain ? place.layers : below);
    },
    isIn: (store, name) =>
      layers.some(
        ({ layer, byKey }) =>
          layer.store === store && !!byKey.get(name)?.some((each) => each.name === name),
      ),
  };
}

/**
 * The rule that cuts a key at its first separator. A flat key that starts with a dotted name which
 * some store has whole, or that is `wanted`, keeps that name.
 */
export function firstName(all: readonly Listing[], wanted?: string): NameRule {
  const dotted = new KeyMap<true>(wanted ? [[wanted, true]] : []);
  for (const { entries } of all) {
    for (const { path: [head] = [] } of entries) {
      if (typeof head === 'string' && keysAbove(head).length) dotted.set(head, true);
    }
  }
  return ({ key, path }) => {
    const whole = path ? undefined : [...keysAbove(key), key].findLast((each) => dotted.get(each));
    // A separator that has no name before it is the start of one, as in `.txt`.
    return whole ?? /^[.:]*.*?(?=[.:]|(?<=.)\[\d+]|$)/s.exec(key)![0];
  };
}
