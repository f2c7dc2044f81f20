import type { StoreChange } from '@confstack/core';
import { change, clearing } from './changes.ts';
import { lengthOf } from './look-up.ts';
import type { Store } from './settings-file.ts';

/** An element's place in its list. */
export interface ElementPlace {
  readonly list: string;
  readonly index: number;
  readonly length: number;
  /** All elements of the list, if each is a single value. */
  readonly texts: readonly string[] | undefined;
}

/** Where `key` stands, if it is an index of a list in the file. */
export function elementAt(store: Store, key: string): ElementPlace | undefined {
  const [, list, index] = /^(.+)\[(\d+)\]$/s.exec(key) ?? [];
  const length = list ? lengthOf(store, list) : undefined;
  if (!list || length === undefined) return undefined;
  const texts: string[] = [];
  while (texts.length < length) {
    const text = store.read(`${list}[${texts.length}]`);
    if (typeof text !== 'string') break;
    texts.push(text);
  }
  return { list, index: Number(index), length, texts: texts.length === length ? texts : undefined };
}

/** The changes that make `list` hold `texts`. Elements that stay keep their bytes. */
export function rewriteList(list: string, texts: readonly string[]): StoreChange[] {
  const elements = [
    change(`${list}.$l`, String(texts.length), 'length'),
    ...texts.map((text, index) => change(`${list}[${index}]`, text)),
  ];
  const words = texts.map((text) =>
    /^$|[\s"]|^\[/.test(text) ? `"${text.replaceAll('"', '""')}"` : text,
  );
  // The last of repeated keys is a plain value again, and must not gain quotes.
  const text = texts.length === 1 ? texts[0]! : words.join(' ');
  return [clearing(list), { ...change(list, text, 'list'), elements }];
}
