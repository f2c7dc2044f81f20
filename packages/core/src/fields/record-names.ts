import { KeyMap } from '../keys/key-map.ts';
import { loosePrefixes } from '../keys/loose-key.ts';
import { ask, attempt, type Reading } from '../resolving/reading.ts';
import { isSingle, type Shape } from '../resolving/shape.ts';
import { sourceOf } from '../store/store-name.ts';
import type { IConfigStore } from '../store/store.ts';

/** The key of a record's entry. Unlike other segments, a name never becomes an index. */
export function entryKey(key: string, name: string): string {
  return key ? `${key}.${name}` : name;
}

/** Gives the name in a key below a record, if the key is one that an entry reads. */
export type NameIn = (below: string) => string | undefined;

/** A name may hold dots, so it is what is left of a key without the part that `item` declares. */
export function nameReader(item: Shape): NameIn {
  // Whether more may follow, for each key that a group reads.
  const members = new Map<string, boolean>();
  for (const { key, type } of item.type === 'group' ? item.declare('') : []) {
    if (!key.includes('*'))
      members.set(loosePrefixes(key).pop()!, type === 'list' || type === 'record');
  }
  const isMember = (rest: string): boolean =>
    loosePrefixes(rest).some((prefix, i, all) => {
      const open = members.get(prefix);
      return open || (open === false && i === all.length - 1);
    });
  return (below) => {
    if (item.type === 'record') return below.split(/[.:]/)[0];
    if (item.type !== 'group') return below.replace(/(?<=.)(\[\d+\].*|[.:]\$l)$/is, '');
    for (const { index } of below.matchAll(/[.:]/g)) {
      if (isMember(below.slice(index + 1))) return below.slice(0, index);
    }
    return undefined;
  };
}

/** The names that the stores have in the record at `key`, in order. */
export function findNames(key: string, reading: Reading, item: Shape, nameIn: NameIn): string[] {
  const names = new KeyMap<true>();
  const refuse = (store: IConfigStore, at: string, message: string): void => {
    reading.problems.push({
      key: at.replace(/\.\$l$/, ''),
      message,
      source: sourceOf(store, at),
    });
  };
  for (const store of reading.stores) {
    for (const listed of attempt(reading, store, () => store.keys?.(key)) ?? []) {
      // The environment cannot tell the name 404 from an index.
      const below = listed.replace(/^\[(\d+)\]/, '$1');
      const at = entryKey(key, below);
      const has = (each: string): boolean => ask(reading, store, each) !== undefined;
      let name = nameIn(below);
      if (below === '$l') {
        refuse(store, at, 'is a list, but a record of names is declared');
        continue;
      } else if (name === undefined) {
        // An empty object, or a group with no key that is declared.
        const segments = below.split(/[.:]/);
        if (!has(at)) name = below;
        else if (segments.length === 2) name = segments[0];
        else if (segments.length === 1) refuse(store, at, 'is one value, but a group is declared');
      } else if (isSingle(item) && name !== below && !has(entryKey(key, name))) {
        if (has(`${entryKey(key, name)}.$l`)) {
          refuse(store, `${entryKey(key, name)}.$l`, 'is a list, but one value is declared');
        }
        name = below;
      }
      if (name) names.set(name, true);
    }
  }
  return names.keys('');
}
