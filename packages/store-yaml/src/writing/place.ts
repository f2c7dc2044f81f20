import { joinKey, normalizeKey } from '@confstack/core';
import type { FormatContext, FormatValue, Path } from '@confstack/store-file';
import { assign, create, type Draft, isNull } from './draft.ts';

/** The form in which two paths are compared. */
export const comparable = (path: Path): string => normalizeKey(joinKey(path));

/** An index or a length stays with the name before it, since a sequence would state a whole list. */
function nestedNames(path: Path): string[] {
  const names: string[] = [];
  for (const part of path) {
    const last = typeof part === 'number' || part === '$l' ? names.pop() : undefined;
    names.push(joinKey(last === undefined ? [part] : [last, part]));
  }
  return names;
}

function nest(names: readonly string[], value: FormatValue): FormatValue {
  return names.reduceRight<FormatValue>(
    (inner, name) => ({ kind: 'object', members: new Map([[name, inner]]) }),
    value,
  );
}

const holdsNoKey = (draft: Draft): boolean =>
  isNull(draft) || (!!draft.object && !!draft.children?.every(holdsNoKey));

/** How a new key is placed. */
interface Placing {
  /** Whether it goes only into what has exactly its names. */
  readonly exact: boolean;
  readonly context: FormatContext;
}

/** Puts a new key into `map`, as deep as the collections that are there can take it. */
export function place(map: Draft, path: Path, value: FormatValue, placing: Placing): void {
  const members = (map.children ??= []);
  map.object = true;
  const form = placing.exact ? joinKey : comparable;
  const named = new Map(members.map((member) => [form([member.name]), member]));
  for (let length = placing.exact ? 1 : path.length; length > 0; length--) {
    const member = named.get(form(path.slice(0, length)));
    if (!member) continue;
    if (placeIn(member, path.slice(length), value, placing)) return;
    if (length === path.length) return unnest(map, member, value, placing.context);
  }

  const names = nestedNames(path);
  const [first = ''] = names;
  const prefix = comparable([first, '']);
  // In a flat name, nothing would show where a name with dots of its own ends.
  const mustNest = placing.exact || names.slice(0, -1).some((name) => /[.:]/.test(name));
  const relative = mustNest
    ? undefined
    : members.findLast(({ name }) => comparable([name]).startsWith(prefix));
  let length = relative ? names.length : 1;
  // A name that holds a single value cannot hold a mapping as well.
  while (length < names.length && named.has(form(names.slice(0, length)))) length++;
  const separator = String(relative?.name)[first.length] === ':' ? ':' : '.';
  members.push(create(names.slice(0, length).join(separator), nest(names.slice(length), value)));
}

/** Puts `value` at `path` below `draft`, unless something would be lost or an index skipped. */
function placeIn(draft: Draft, path: Path, value: FormatValue, placing: Placing): boolean {
  const [part, ...rest] = path;
  if (part === undefined) {
    const fits = !draft.children || holdsNoKey(draft);
    if (fits) assign(draft, value);
    return fits;
  }
  if (typeof part === 'string') {
    const fits = !!draft.object || isNull(draft);
    if (fits) place(draft, path, value, placing);
    return fits;
  }
  if (draft.object || !draft.children) return false;
  const element = draft.children[part];
  if (element) return placeIn(element, rest, value, placing);
  if (part !== draft.children.length || typeof rest[0] === 'number') return false;
  draft.children.push(create(part, nest(nestedNames(rest), value)));
  return true;
}

/** Gives a member's name to `value`, and keeps what the member held under flat names. */
function unnest(map: Draft, member: Draft, value: FormatValue, context: FormatContext): void {
  const taken = new Set(map.children?.map(({ name }) => name));
  const parts = member.children ?? [];
  const length: Draft[] = member.object
    ? []
    : [{ name: '$l', text: String(parts.length), type: 'length' }];
  const moved = [...length, ...parts].map((part) => {
    const name =
      [
        joinKey([member.name, part.name]),
        ...(typeof part.name === 'string' ? [`${member.name}:${part.name}`] : []),
      ].find((one) => !taken.has(one)) ??
      context.refuse('the keys below it are in the file twice, nested and flat; remove one form');
    return { ...part, name };
  });
  map.children = map.children?.flatMap((one) => (one === member ? [...moved, one] : one));
  assign(member, value);
}
