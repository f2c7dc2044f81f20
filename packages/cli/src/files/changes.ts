import type { StoreChange } from '@confstack/core';
import { type Key, keyBelow } from './key.ts';

/** The change that gives `key` a text, or deletes it. */
export function change(
  { key, path, exact }: Key,
  text: string | null,
  type = 'string',
): StoreChange {
  return { key, path, text, type, exact };
}

/** The change that deletes `key` and all below it. */
export const clearing = (key: Key): StoreChange => ({ ...change(key, null), below: true });

/** The same, but a `null` goes too, and the later elements of a list move up. */
export const removal = (key: Key): StoreChange => ({ ...clearing(key), type: 'entry' });

/** The changes that make `list` hold `texts`. Elements that stay keep their bytes. */
export function rewriteList(list: Key, texts: readonly string[]): StoreChange[] {
  if (!texts.length) return [clearing(list)];
  const elements = [
    change(keyBelow(list, '$l'), String(texts.length), 'length'),
    ...texts.map((text, index) => change(keyBelow(list, index), text)),
  ];
  const words = texts.map((text) =>
    /^$|[\s"]|^\[/.test(text) ? `"${text.replaceAll('"', '""')}"` : text,
  );
  // The last of repeated keys is a plain value again, and must not gain quotes.
  const text = texts.length === 1 ? texts[0]! : words.join(' ');
  return [clearing(list), { ...change(list, text, 'list'), elements }];
}
