import { looseName, normalizeKey } from '@confstack/core';
import type { FormatValue } from '@confstack/store-file';
import type { YamlEntry } from '../reading/entries.ts';

/** A value as it should read after a write. With no text and no children it is null. */
export interface Draft {
  name: string | number;
  /** The entry whose place it has. */
  from?: YamlEntry | undefined;
  text?: string | undefined;
  /** The parser's name, for a text that is new. */
  type?: string | undefined;
  object?: boolean | undefined;
  children?: Draft[] | undefined;
}

/** A draft that reads as `from` does. */
export function draftOf(from: YamlEntry): Draft {
  const { path, text, object, children } = from;
  return { name: path.at(-1) ?? '', from, text, object, children: children?.map(draftOf) };
}

/** Whether `draft` is a null. */
export const isNull = (draft: Draft): boolean => draft.text === undefined && !draft.children;

/** Whether `draft` still reads as the entry whose place it has. */
export function isUnchanged({ from, text, object, children }: Draft): boolean {
  if (!from || text !== from.text || children?.length !== from.children?.length) return false;
  if (!children) return true;
  return (
    object === from.object &&
    children.every((child, at) => child.from === from.children?.[at] && isUnchanged(child))
  );
}

/** A new member or element. */
export function create(name: string | number, value: FormatValue): Draft {
  return assign({ name }, value);
}

/** Gives `draft` a new value. Whatever is the same in both keeps its place. */
export function assign(draft: Draft, value: FormatValue | null, loosely = false): Draft {
  const old = draft.object === (value?.kind === 'object') ? (draft.children ?? []) : [];
  const single = value?.kind === 'single' ? value : undefined;
  if (single?.text !== draft.text) draft.type = single?.type;
  draft.text = single?.text;
  draft.object = value?.kind === 'object';
  if (value?.kind === 'list') draft.children = assignElements(old, value.elements);
  else
    draft.children =
      value?.kind === 'object' ? assignMembers(old, value.members, loosely) : undefined;
  return draft;
}

function assignElements(old: Draft[], values: readonly FormatValue[]): Draft[] {
  // Pair off the ends, so that adding or dropping one element moves no comment to another.
  const shorter = Math.min(old.length, values.length);
  let [head, tail] = [0, 0];
  while (head < shorter && holds(old[head], values[head])) head++;
  while (head + tail < shorter && holds(old.at(-1 - tail), values.at(-1 - tail))) tail++;
  const going = old.slice(head, old.length - tail);
  const coming = values
    .slice(head, values.length - tail)
    .map((value, at) => assign(going[at] ?? { name: head + at }, value, true));
  return old.slice(0, head).concat(coming, old.slice(old.length - tail));
}

function holds(draft: Draft | undefined, value: FormatValue | undefined): boolean {
  return !!draft?.from && !!value && isUnchanged(assign(draftOf(draft.from), value, true));
}

/** `loosely` pairs `maxConnections` with `max_connections` too, where no exact spelling has it. */
function assignMembers(
  old: Draft[],
  values: ReadonlyMap<string, FormatValue>,
  loosely: boolean,
): Draft[] {
  const free = new Set(old);
  const left = new Map(values);
  for (const form of [String, normalizeKey, ...(loosely ? [looseName] : [])]) {
    const members = new Map([...free].map((member) => [form(String(member.name)), member]));
    for (const [name, value] of left) {
      const member = members.get(form(name));
      if (!member || !free.delete(member)) continue;
      assign(member, value, true);
      left.delete(name);
    }
  }
  const kept = old.filter((member) => !free.has(member) || isNull(member));
  return kept.concat([...left].map(([name, value]) => create(name, value)));
}
