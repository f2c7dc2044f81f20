import { ConfigError, joinKey, KeyMap, splitKey, type KeyPath } from '@confstack/core';
import {
  GIVEN_TWICE,
  hasText,
  isContainer,
  isSamePlace,
  LENGTH,
  type Item,
  type Items,
} from './item.ts';

const DEEPEST = 100;

function refuse(key: string, message: string): never {
  throw new ConfigError('INVALID_ARGUMENT', [{ key, message, source: 'memory' }]);
}

// By tag and not by `instanceof`, which fails for an object from another frame or a test sandbox.
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Turns flat keys, nested objects and arrays into items. */
export function flatten(initial: object): Items {
  const items: Items = new KeyMap();
  const parents = new Set<unknown>([initial]);

  function put(item: Item): void {
    const others = items.get(item.key) ?? [];
    const same = others.filter((other) => isSamePlace(other, item));
    const rival = hasText(item) ? same.find(hasText) : same.find(({ kind }) => kind === item.kind);
    if (!rival) items.set(item.key, [...others, item]);
    else if (rival.text !== item.text) refuse(item.key, GIVEN_TWICE);
  }

  function add(key: string, path: KeyPath | undefined, value: unknown): void {
    if (value === undefined) return;
    if (value === null) return put({ key, path, kind: 'null' });
    if (Array.isArray(value) || kindOf(value) === 'Object') {
      return addContainer(key, path ?? pathOfFlat(key), value);
    }
    const text = toText(key, value);
    put({ key, path, kind: kindOfValue(value), text });
  }

  /** Flat keys that differ only in case are one key, so the first spelling stands for all. */
  function pathOfFlat(key: string): KeyPath {
    return items.get(key)?.find(isContainer)?.path ?? (key ? splitKey(key) : ['']);
  }

  function addContainer(key: string, path: KeyPath, parent: object): void {
    if (parents.has(parent)) refuse(key, 'refers to an object that contains it; remove the cycle');
    if (parents.size > DEEPEST) {
      refuse(key, `is nested more than ${DEEPEST} deep; give it fewer levels`);
    }
    const addMember = (name: string | number, member: unknown): void =>
      add(joinKey([key, name]), [...path, name], member);
    parents.add(parent);
    put({ key, path, kind: Array.isArray(parent) ? 'list' : 'object' });
    if (Array.isArray(parent)) {
      addMember(LENGTH, parent.length);
      parent.forEach((element, index) => addMember(index, element));
    } else {
      for (const [name, member] of Object.entries(parent)) addMember(name, member);
    }
    parents.delete(parent);
  }

  if (kindOf(initial) !== 'Object') {
    refuse('', "the initial values must be an object, such as { 'db.port': 5432 }");
  }
  for (const [key, value] of Object.entries(initial)) add(key, undefined, value);
  return items;
}

function kindOfValue(value: unknown): Item['kind'] {
  if (typeof value === 'boolean') return 'boolean';
  return typeof value === 'bigint' || Number.isFinite(value) ? 'number' : 'text';
}

function toText(key: string, value: unknown): string {
  const kind = kindOf(value);
  if (['String', 'Number', 'Boolean', 'BigInt', 'URL'].includes(kind)) {
    return Object.is(value, -0) ? '-0' : String(value);
  }
  if (kind === 'Date') {
    return (value as Date).toJSON() ?? refuse(key, 'is an invalid Date; give a valid one, or null');
  }
  const what = typeof value === 'object' ? kind : typeof value;
  return refuse(
    key,
    `cannot hold a value of type ${what}; use text, a number, a boolean, a bigint, a Date, a URL, an array or an object`,
  );
}
