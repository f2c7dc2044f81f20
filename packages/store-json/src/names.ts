import { joinKey, looseName, normalizeKey } from '@confstack/core';
import type { Path } from '@confstack/store-file';
import { type JsonEntry, nameOf, visibleChildren } from './entry.ts';

/** The form in which two paths are compared. */
export function comparable(path: Path): string {
  return normalizeKey(joinKey(path));
}

/**
 * A path as the names of nested objects. An index or a length stays with the name before it,
 * because an array would state a whole list, of which only this part was written.
 */
export function nestedNames(path: Path): string[] {
  const groups: (string | number)[][] = [];
  for (const part of path) {
    const group = groups.at(-1);
    if (group && (typeof part === 'number' || part === '$l')) group.push(part);
    else groups.push([part]);
  }
  return groups.map((group) => joinKey(group));
}

/**
 * The member of `object` that each of `names` stands for. `loosely` pairs `maxConnections` with
 * `max_connections` too, where no exact spelling has taken it.
 */
export function pairMembers(
  object: JsonEntry,
  names: readonly string[],
  loosely: boolean,
): Map<string, JsonEntry> {
  const pairs = new Map<string, JsonEntry>();
  const free = new Set(visibleChildren(object));
  for (const form of [String, normalizeKey, ...(loosely ? [looseName] : [])]) {
    const members = new Map([...free].map((member) => [form(String(nameOf(member))), member]));
    for (const name of names) {
      const member = pairs.has(name) ? undefined : members.get(form(name));
      if (member && free.delete(member)) pairs.set(name, member);
    }
  }
  return pairs;
}
