import { markWords, type IConfigStore } from '@confstack/core';
import type { FieldInfo } from '@confstack/core/introspect';
import { lineAt, rawLines, variableOn } from '../files/raw-text.ts';

/** The names under which `store` would take `field`. It finds them out by reading alone. */
export function namesIn(store: IConfigStore, field: FieldInfo): string[] {
  const keys = keysOf(field);
  if (store.name === 'command line') {
    return keys.map((key) => `--${markWords(key, '-').toLowerCase()}`);
  }
  if (store.prefix === undefined) return keys;

  const variableOf = variableFinder(store);
  const present = variableOf(field.key);
  if (present && keys[0] === field.key) return [present];
  const prefix = store.prefix.replace(/[^_.:]$/, '$&_');
  return keys.map((key) => prefix + variableName(key));
}

/** The keys that hold the texts of `field`, with `[0]` for an index and `<name>` for a name. */
function keysOf({ key, type, item, fields }: FieldInfo): string[] {
  if (fields) return fields.flatMap(keysOf);
  if (item && (type !== 'list' || item.fields || item.item)) return keysOf(item);
  return [key.replaceAll('[*]', '[0]').replaceAll('*', '<name>')];
}

/** Only `__` sets off the name of a record's entry. */
const variableName = (key: string): string =>
  markWords(key, '_')
    .replaceAll(']', '')
    .replace(/[.[]/g, key.includes('<name>') ? '__' : '_')
    .replace(/[- ]/g, '_')
    .replace(/<name>|[a-z]/g, (part) => (part.length > 1 ? part : part.toUpperCase()));

/** Gives the whole name of the variable that has a key. A .env file tells only its line. */
function variableFinder(store: IConfigStore): (key: string) => string | undefined {
  if (store.name === 'environment') return (key) => store.locate?.(key) ?? undefined;
  const name = store.name!;
  const lines = unlessBroken(() => rawLines(/^file:/.test(name) ? new URL(name) : name)) ?? [];
  return (key) => {
    const place = unlessBroken(() => store.locate?.(key));
    return variableOn(lineAt(lines, place));
  };
}

/** A store that cannot be read is reported as a problem, and here only reveals nothing. */
function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
