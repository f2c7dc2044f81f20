import { ConfigError, KeyMap } from '@confstack/core';

const DEEPEST = 100;

function refuse(key: string, message: string): never {
  throw new ConfigError('INVALID_ARGUMENT', [{ key, message, source: 'memory' }]);
}

// By tag and not by `instanceof`, which fails for an object from another frame or a test sandbox.
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** The initial values as flat keys, and what their text no longer shows. */
export interface Flattened {
  readonly texts: KeyMap;
  /** The keys that were given an object or an array. */
  readonly objects: string[];
}

/** Turns flat keys, nested objects and arrays into flat keys with their text. */
export function flatten(initial: object): Flattened {
  const texts = new KeyMap();
  const objects: string[] = [];
  const parents = new Set<unknown>();

  function add(key: string, value: unknown): void {
    if (value === null || value === undefined) return;
    if (Array.isArray(value) || kindOf(value) === 'Object') {
      objects.push(key);
      return addMembers(key, value, `${key}.`);
    }
    const text = toText(key, value);
    if ((texts.get(key) ?? text) !== text) {
      refuse(
        key,
        'is given twice with different values; keep one (letter case does not count, and : means .)',
      );
    }
    texts.set(key, text);
  }

  function addMembers(key: string, parent: object, prefix: string): void {
    if (parents.has(parent)) refuse(key, 'refers to an object that contains it; remove the cycle');
    if (parents.size > DEEPEST)
      refuse(key, `is nested more than ${DEEPEST} deep; give it fewer levels`);
    parents.add(parent);
    if (Array.isArray(parent)) {
      add(`${prefix}$l`, parent.length);
      parent.forEach((element, index) => add(`${key}[${index}]`, element));
    } else {
      for (const [name, member] of Object.entries(parent)) add(prefix + name, member);
    }
    parents.delete(parent);
  }

  if (kindOf(initial) !== 'Object') {
    refuse('', "the initial values must be an object, such as { 'db.port': 5432 }");
  }
  addMembers('', initial, '');
  return { texts, objects };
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
