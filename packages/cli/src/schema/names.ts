import { markWords, splitKey, type IConfigStore } from '@confstack/core';
import type { FieldInfo } from '@confstack/core/introspect';

/** The names under which `store` would take `field`, as the store itself gives them. */
export function namesIn(store: IConfigStore, field: FieldInfo): string[] {
  return keysOf(field).flatMap((key) =>
    typeof store.namesFor === 'function'
      ? store.namesFor(key).map(({ name }) => name)
      : plainName(store, key),
  );
}

/** The keys that hold the texts of `field`, with `[0]` for an index and `<name>` for a name. */
function keysOf({ key, type, item, fields }: FieldInfo): string[] {
  if (fields) return fields.flatMap(keysOf);
  if (item && (type !== 'list' || item.fields || item.item)) return keysOf(item);
  return [key.replaceAll('[*]', '[0]').replaceAll('*', '<name>')];
}

/** For a store that cannot say: the key, or if it holds variables, the key in capitals. */
function plainName({ prefix }: IConfigStore, key: string): string {
  if (prefix === undefined) return key;
  // Only `__` sets off the name of a record's entry.
  const separator = key.includes('<name>') ? '__' : '_';
  const words = splitKey(key).map((segment) =>
    segment === '<name>'
      ? segment
      : markWords(String(segment), '_').replace(/[- ]/g, '_').toUpperCase(),
  );
  return prefix.replace(/[^_.:]$/, '$&_') + words.join(separator);
}
