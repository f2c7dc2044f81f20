import type { FormatContext, FormatEdit, Splice } from '@confstack/store-file';
import { type JsonEntry, nameOf } from './entry.ts';
import { isBreak } from './lines.ts';
import { comparable } from './names.ts';
import { parseRoot } from './parse.ts';
import { place } from './place.ts';
import { type Plan, reshapingOf } from './plan.ts';
import { replace } from './replace.ts';
import { reshape } from './reshape.ts';
import { styleOf } from './style.ts';

/** The splices that make one change, in order and apart from each other. */
export function edit(
  text: string,
  entries: readonly JsonEntry[],
  change: FormatEdit<JsonEntry>,
  context: FormatContext,
): Splice[] {
  const root = entries[0]?.parent ?? parseRoot(text, context);
  if (!root) return firstWrite(text, change, context);

  const { path, value, exact = false } = change;
  const key = comparable(path);
  const replaced = outermost(change.replaces);
  const atKey = value ? replaced.filter((entry) => comparable(entry.path) === key) : [];
  const target = value?.kind === 'object' && !path.length ? root : atKey.at(-1);
  const style = styleOf(text, entries, context.eol);
  const plan: Plan = { text, style, context, target, exact, splices: [], reshapings: new Map() };

  // An earlier spelling of a single value stays hidden behind the one that is changed.
  const stay = value?.kind === 'single' ? atKey.filter((entry) => !entry.children) : [];
  const going = replaced.filter((entry) => entry !== target && !stay.includes(entry));
  if (target !== root) remove(plan, new Set(going));
  if (target) replace(plan, target, value);
  else if (value) place(plan, root, path, value);

  for (const [container, reshaping] of plan.reshapings) reshape(plan, container, reshaping);
  return joined(plan.splices);
}

/** Starts the outermost object, below any comments. */
function firstWrite(text: string, change: FormatEdit, context: FormatContext): Splice[] {
  if (!change.value) return [];
  const added = edit('{}', [], { ...change, replaces: [] }, context);
  const object = `{${added.map((splice) => splice.text).join('')}}`;
  const lines = !text || isBreak(text.at(-1)) ? object + context.eol : context.eol + object;
  return [{ start: text.length, end: text.length, text: lines }];
}

/** Leaves out the entries that stand inside another. */
function outermost(entries: readonly JsonEntry[]): JsonEntry[] {
  let end = 0;
  return entries.filter((entry) => entry.offset >= end && (end = entry.end));
}

function remove(plan: Plan, entries: ReadonlySet<JsonEntry>): void {
  for (const parent of new Set([...entries].map((entry) => entry.parent))) {
    if (!parent?.children) continue;
    const { children } = parent;
    const names = new Set(children.filter((child) => entries.has(child)).map(nameOf));
    const lastKept = children.findLastIndex((child) => !entries.has(child));
    children.forEach((child, index) => {
      // Going by name takes a member's hidden duplicates along, which would otherwise come to light.
      if (!names.has(nameOf(child))) return;
      if (parent.object || index > lastKept) reshapingOf(plan, parent).removed.add(child);
      else replace(plan, child, null);
    });
  }
}

/** Sorts splices, and makes one of those that touch, such as two cuts that claim the same space. */
function joined(splices: readonly Splice[]): Splice[] {
  const result: Splice[] = [];
  for (const next of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1);
    if (!last || last.end < next.start) {
      result.push(next);
    } else {
      const end = Math.max(last.end, next.end);
      result[result.length - 1] = { start: last.start, end, text: last.text + next.text };
    }
  }
  return result;
}
