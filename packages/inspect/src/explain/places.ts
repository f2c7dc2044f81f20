import { normalizeKey, type IConfigStore } from '@confstack/core';
import type { Found } from '@confstack/core/introspect';

/** `found` with each text once. A variable that fills `eu-west` is, by itself, also found as `EU_WEST`. */
export function distinctTexts(found: readonly Found[]): Found[] {
  const idOf = (key: string, source: string): string => `${source} ${normalizeKey(key)}`;
  const winners = new Set(
    found.flatMap(({ wins, holder, source }) => (wins && holder ? idOf(holder, source) : [])),
  );
  return found.filter(({ wins, key, source }) => wins || !winners.has(idOf(key, source)));
}

/** One place for each store that has some of the setting `key`, however many texts it has. */
export function placesOf(key: string, found: readonly Found[]): string[] {
  const byLayer = new Map<IConfigStore, Found[]>();
  for (const each of found) {
    if (!byLayer.has(each.layer)) byLayer.set(each.layer, []);
    byLayer.get(each.layer)!.push(each);
  }
  return [...byLayer.values()].map((texts) => {
    // Where a store states a whole list, that is the place to look.
    const statement = texts.find((each) => each.key === `${key}.$l`);
    if (statement) return statement.source;
    const [first, ...others] = new Set(texts.map(({ source }) => source));
    return others.length ? `${first} (+${others.length} more)` : first!;
  });
}
