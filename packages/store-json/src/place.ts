import { joinKey } from '@confstack/core';
import type { FormatValue, Path } from '@confstack/store-file';
import { type JsonEntry, nameOf } from './entry.ts';
import { comparable, nestedNames } from './names.ts';
import { type Plan, reshapingOf } from './plan.ts';
import { isNull, replace } from './replace.ts';
import { unnest } from './unnest.ts';

/** Past this depth a new key gets a flat name, so that the text stays readable for the parser. */
const maxNewDepth = 50;

/** Puts a new key into `object`, as deep as the objects and arrays that are there can take it. */
export function place(plan: Plan, object: JsonEntry, path: Path, value: FormatValue): void {
  const removed = plan.reshapings.get(object)?.removed;
  const members = (object.children ?? []).filter((member) => !removed?.has(member));
  const form = plan.exact ? joinKey : comparable;
  const named = new Map(members.map((member) => [form([nameOf(member)]), member]));

  for (let length = plan.exact ? 1 : path.length; length > 0; length--) {
    const member = named.get(form(path.slice(0, length)));
    if (!member) continue;
    if (placeIn(plan, member, path.slice(length), value)) return;
    if (length === path.length) return unnest(plan, member, value);
  }

  const names = nestedNames(path);
  // In a flat name, nothing would show where a name with dots of its own ends.
  const mustNest = plan.exact || names.slice(0, -1).some((name) => /[.:]/.test(name));
  const separator = mustNest ? undefined : flatSeparator(members, names[0] ?? '');
  let length = separator || object.path.length + names.length > maxNewDepth ? names.length : 1;
  // A name that holds a single value cannot hold an object as well.
  while (length < names.length && named.has(form(names.slice(0, length)))) length++;
  const name = names.slice(0, length).join(separator ?? '.');
  reshapingOf(plan, object).appended.push([name, nest(names.slice(length), value)]);
}

/** Puts `value` at `path` below `entry`, unless something would be lost or an index skipped. */
function placeIn(plan: Plan, entry: JsonEntry, path: Path, value: FormatValue): boolean {
  const [part, ...rest] = path;
  if (part === undefined) {
    const fits = entry.object ? holdsNoKey(entry) : entry.length === undefined;
    if (fits) replace(plan, entry, value);
    return fits;
  }
  if (typeof part === 'string') {
    if (entry.object) place(plan, entry, path, value);
    else if (isNull(entry)) replace(plan, entry, nest(nestedNames(path), value));
    return entry.object || isNull(entry);
  }
  if (entry.length === undefined) return false;
  const element = entry.children?.[part];
  if (element) return placeIn(plan, element, rest, value);
  if (part !== entry.length || typeof rest[0] === 'number') return false;
  reshapingOf(plan, entry).appended.push([undefined, nest(nestedNames(rest), value)]);
  return true;
}

function holdsNoKey(entry: JsonEntry): boolean {
  return isNull(entry) || (entry.object && (entry.children ?? []).every(holdsNoKey));
}

/** The separator of the flat names among `members`, if a key that starts with `first` is one more. */
function flatSeparator(members: readonly JsonEntry[], first: string): string | undefined {
  const names = members.map((member) => String(nameOf(member)));
  const prefix = comparable([first, '']);
  const relative = names.findLast((name) => comparable([name]).startsWith(prefix));
  if (relative) return relative[first.length] === ':' ? ':' : '.';
  const nests = members.some((member) => member.object);
  return !nests && names.some((name) => /^\w+:[a-z]/i.test(name)) ? ':' : undefined;
}

function nest(names: readonly string[], value: FormatValue): FormatValue {
  const inOne = names.length > maxNewDepth ? [joinKey(names)] : names;
  return inOne.reduceRight<FormatValue>(
    (inner, name) => ({ kind: 'object', members: new Map([[name, inner]]) }),
    value,
  );
}
