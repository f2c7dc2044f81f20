// Free-form data comes as JSON text. A nested format holds it as a tree, and any other as that text.
import {
  type DeclaredKeys,
  joinKey,
  normalizeKey,
  type StoreChange,
  type StoreEntry,
} from '@confstack/core';
import type { Document } from '../document/document.ts';
import { listEntries } from '../document/list-entries.ts';
import type { Slot } from '../document/slots.ts';
import type { FormatValue, Path } from '../format/format.ts';

const PARSERS = { text: 'string', number: 'double', boolean: 'bool', null: 'null' } as const;

/** `change`, with any JSON in it as plain text. */
export function asText(change: StoreChange): StoreChange {
  const elements = change.elements && { elements: change.elements.map(asText) };
  return { ...change, ...elements, type: change.type === 'free-form' ? 'string' : change.type };
}

function valueOf(data: unknown): FormatValue {
  if (Array.isArray(data)) return { kind: 'list', elements: data.map(valueOf), freeForm: true };
  if (data && typeof data === 'object') {
    const members = new Map(Object.entries(data).map(([name, part]) => [name, valueOf(part)]));
    return { kind: 'object', members, freeForm: true };
  }
  const type = typeof data;
  const as = type === 'number' || type === 'boolean' ? type : data === null ? 'null' : 'text';
  return { kind: 'single', text: String(data), type: PARSERS[as], as, freeForm: true };
}

/** The value of the JSON in `text`. Any other text is a string. */
export function freeFormOf(text: string): FormatValue {
  try {
    return valueOf(JSON.parse(text));
  } catch {
    return valueOf(text);
  }
}

/** One entry in a form that can be compared. A format may spell a number in its own way. */
const lineOf = (path: Path, kind: StoreEntry['kind'], text?: string): string =>
  JSON.stringify([path, kind, kind === 'number' ? Number(text) : kind === 'null' ? null : text]);

function linesOf(path: Path, value: FormatValue): string[] {
  if (value.kind === 'single') return [lineOf(path, value.as!, value.text)];
  const parts = value.kind === 'list' ? [...value.elements.entries()] : [...value.members];
  return [
    lineOf(path, value.kind),
    ...parts.flatMap(([name, part]) => linesOf([...path, name], part)),
  ];
}

/** The slots of the tree at `key`, if that is exactly `value`: in its names, kinds and nulls too. */
export function slotsHolding(
  document: Document,
  declared: DeclaredKeys,
  key: string,
  value: FormatValue,
): Slot[] | undefined {
  const all = listEntries(document, declared, key).map(([entry]) => entry);
  const top = all.reduce<Path | undefined>(
    (best, { path = [] }) => (best && joinKey(best).length <= joinKey(path).length ? best : path),
    undefined,
  );
  const own = all.filter(({ path }) => top?.every((name, depth) => name === path?.[depth]));
  const found = new Set(
    own.map(({ path, kind, text }) => lineOf(path!.slice(top!.length), kind, text)),
  );
  const wanted = linesOf([], value);
  if (found.size !== wanted.length || !wanted.every((line) => found.has(line))) return undefined;
  const keys = own.flatMap(({ key, kind }) => (kind === 'list' ? [key, `${key}.$l`] : key));
  return keys.flatMap((each) => document.slot(normalizeKey(each)) ?? []);
}
