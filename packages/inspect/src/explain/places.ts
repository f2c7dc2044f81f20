import type { IConfigStore } from '@confstack/core';
import type { Found } from '@confstack/core/introspect';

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
