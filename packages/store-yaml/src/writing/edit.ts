import type { FormatContext, FormatEdit, Splice } from '@confstack/store-file';
import { parseRoot, type YamlEntry } from '../reading/entries.ts';
import { assign, type Draft, draftOf } from './draft.ts';
import { comparable, place } from './place.ts';
import type { Plan } from './plan.ts';
import { update } from './update.ts';

/** The splices that make one change: first in a draft of the data, then where the text differs. */
export function edit(
  document: number | undefined,
  text: string,
  entries: readonly YamlEntry[],
  { path, value, replaces, exact = false }: FormatEdit<YamlEntry>,
  context: FormatContext,
): Splice[] {
  const root = entries[0]?.parent ?? parseRoot(text, document, context);
  const key = comparable(path);
  const atKey = value ? replaces.filter((entry) => comparable(entry.path) === key) : [];
  const target = value?.kind === 'object' && !path.length ? root : atKey.at(-1);

  // An earlier spelling of a single value stays hidden behind the one that is changed.
  const stay = value?.kind === 'single' ? atKey.filter((entry) => !entry.children) : [];
  const going = new Set(replaces.filter((entry) => entry !== target && !stay.includes(entry)));

  // Drafting no more than what changes keeps a large batch linear.
  let scope = target && !going.size ? target : root;
  while (scope.borrowed && scope.parent) scope = scope.parent;
  const draft = draftOf(scope);

  function change(one: Draft): void {
    if (one.from === target) return void assign(one, value);
    const { children, object } = one;
    if (!children) return;
    const goes = ({ from }: Draft): boolean => !!from && going.has(from) && !leadsTo(from, target);
    // An element before the last becomes null, so that later indexes stay.
    const lastKept = object ? -1 : children.findLastIndex((child) => !goes(child));
    one.children = children.filter((child, index) => index < lastKept || !goes(child));
    for (const child of one.children) {
      if (goes(child)) assign(child, null);
      else change(child);
    }
  }
  change(draft);
  if (value && !target) place(draft, path, value, { exact, context });

  const plan: Plan = { text, tree: root.tree, context, splices: [] };
  update(plan, draft, scope);
  return plan.splices;
}

function leadsTo(ancestor: YamlEntry, entry: YamlEntry | undefined): boolean {
  return !!entry && (entry === ancestor || leadsTo(ancestor, entry.parent));
}
