import { joinKey, keysAbove, restOfKey, type StoreEntry } from '@confstack/core';
import { hasText, isSamePlace, LENGTH, type Item, type Items } from './item.ts';

/** As `IConfigStore.keys`. */
export function keysBelow(items: Items, prefix: string): string[] {
  return items.entries(prefix).flatMap(([key, all]) => {
    const value = all.find(hasText);
    return value ? [restOfKey(all.length > 1 ? value.key : key, prefix)] : [];
  });
}

/** As `IConfigStore.entriesAt`. */
export function entriesAt(items: Items, prefix: string): StoreEntry[] {
  const depth = prefix ? keysAbove(prefix).length : 0;
  // A flat key may be older than an object above it, and parents must come first.
  const keys = items.entries(prefix).flatMap(([key]) => [...keysAbove(key).slice(depth), key]);
  const groups = new Set([prefix, ...keys].map((key) => items.get(key) ?? []));
  return [...groups].flatMap((all) => all.flatMap((item) => entryOf(items, item, all) ?? []));
}

function entryOf(items: Items, item: Item, all: readonly Item[]): StoreEntry | undefined {
  const entry = { ...item, source: 'memory' };
  if (hasText(item)) return isLengthOfList(items, item) ? undefined : entry;
  if (all.some((other) => hasText(other) && isSamePlace(other, item))) return undefined;
  if (item.kind !== 'list') return entry;
  const length = lengthOf(items, item);
  return length && { ...entry, length: Number(length.text) };
}

/** The item that holds the length of `list`. A write may have deleted or spoilt it. */
function lengthOf(items: Items, { key, path = [] }: Item): Item | undefined {
  const place = { path: [...path, LENGTH] };
  return items
    .get(joinKey([key, LENGTH]))
    ?.find((item) => isSamePlace(item, place) && /^\d+$/.test(item.text ?? ''));
}

function isLengthOfList(items: Items, item: Item): boolean {
  if (item.path?.at(-1) !== LENGTH) return false;
  const above = items.get(joinKey(item.path.slice(0, -1))) ?? [];
  return above.some((list) => list.kind === 'list' && lengthOf(items, list) === item);
}
