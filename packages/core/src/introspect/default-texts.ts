import type { KeyPath } from '../keys/grammar.ts';
import { newLookup, type Layer } from '../lookup/lookup.ts';
import type { DataNode } from '../schema/node.ts';
import type { Resolved } from '../schema/resolved.ts';
import type { IConfigStore } from '../store/store.ts';

/** What a flat store holds at one key. */
export interface KeyText {
  readonly key: string;
  readonly text: string;
}

/** `value`, which an option of `node` has, as the keys and texts that a flat store would hold. */
export function textsOf(node: DataNode, key: string, value: unknown): KeyText[] {
  // Text is kept as its author wrote it: `30s`, not `00:00:30`.
  if (typeof value === 'string' && node.kind === 'value') return [{ key, text: value }];
  const place = { key, path: key ? [key] : [], layers: [] };
  const edits = node.encode(value, place, { lookup: newLookup(), targets: [], option: 'default' });
  return edits.flatMap(({ change: { key, text } }) => (text === null ? [] : { key, text }));
}

/** The value of `node` if `text` is all that any store has. */
function readText(node: DataNode, path: KeyPath, { key, text }: KeyText): Resolved | undefined {
  const store = { canRead: true, canWrite: false } as IConfigStore;
  const found = { text, store, storeKey: key, secret: false, source: () => 'default' };
  const layer: Layer = { store, find: (asked) => (asked === key ? found : undefined) };
  const lookup = newLookup();
  const resolved = node.read({ key, path, layers: [layer] }, lookup);
  return lookup.problems.length ? undefined : resolved;
}

/**
 * A text that gives the free-form `node` the value that it has while unset. There may be none: a
 * validator need not take its own output, and may make up a new default each time.
 */
export function freeFormTexts(node: DataNode, path: KeyPath, key: string): KeyText[] | undefined {
  const readUnset = (): Resolved => node.read({ key, path, layers: [] }, newLookup());
  const unset = readUnset();
  if (readUnset().text !== unset.text) return undefined;
  const given = node.options.default ?? unset.value;
  const texts = textsOf(node, key, given).map(({ text }) => text);
  try {
    texts.push(JSON.stringify(given));
  } catch {
    // A validator's output need not be JSON.
  }
  const text = texts.find(
    (text) => text && readText(node, path, { key, text })?.text === unset.text,
  );
  return text === undefined ? undefined : [{ key, text }];
}
