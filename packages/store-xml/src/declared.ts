// XML alone does not tell a list from a single element, so it is read along the declared keys.
import {
  DeclaredKeys,
  type DeclaredSegment,
  type DeclaredSetting,
  looseName,
  splitKey,
} from '@confstack/core';

/** `settings` as a tree of their loose names, which is how the names of elements are looked up. */
export function schemaOf(settings: readonly DeclaredSetting[]): DeclaredSegment {
  const keys = new DeclaredKeys();
  keys.add(settings.flatMap(({ key, type }) => (key ? { key: looseName(key), type } : [])));
  return keys.root;
}

/** What `parent` declares under `name`, which may hold dots. */
export function memberOf(
  parent: DeclaredSegment | undefined,
  name: string,
): DeclaredSegment | undefined {
  if (!parent) return undefined;
  let member = name ? parent : undefined;
  for (const segment of splitKey(looseName(name))) member = member?.children.get(segment);
  const any = parent.children.get('*');
  // The `*` of a method stands for any number of levels, so it says nothing of this one.
  return member ?? (parent.type === 'record' || any?.type === 'list' ? any : undefined);
}

/** Whether `segment` is a single value, such as a string or a number. */
export function isSingle(segment: DeclaredSegment | undefined): boolean {
  return !!segment?.type && segment.type !== 'list' && segment.type !== 'record';
}

/** Whether `segment` may be a list, or has only elements that are bound, as `servers[0]` may be. */
export function takesRepeats({ type, children }: DeclaredSegment): boolean {
  return type
    ? type === 'list' || type === 'free-form'
    : [...children.keys()].every((name) => typeof name === 'number');
}
