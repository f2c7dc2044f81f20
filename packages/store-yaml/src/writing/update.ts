import type { FormatContext, Splice } from '@confstack/store-file';
import type { YamlEntry, YamlValue } from '../reading/entries.ts';
import type { Item, YamlNode } from '../reading/node.ts';
import { columnOf, lineEnd } from './lines.ts';
import { newLine, type Editing, rescue } from './editing.ts';
import { isMap, renderBlock, renderInline } from './render.ts';
import { replace } from './replace.ts';
import { reshapeBlock, reshapeFlow } from './reshape.ts';

/** The splices that make `text` read as `root`. */
export function render(
  text: string,
  _entries: readonly YamlEntry[],
  root: YamlValue,
  context: FormatContext,
): Splice[] {
  const editing: Editing = { text, tree: root.from!.tree, context, splices: [] };
  update(editing, root, root.from!);
  return editing.splices;
}

function refuseShared({ context }: Editing): never {
  return context.refuse(
    'other keys share this value through its anchor (&), and would change too; edit the file by hand, or write to a key that uses the alias (*)',
  );
}

/** Whether another key or an alias needs `node`, or anything in it. */
function isNeeded(editing: Editing, node: YamlNode): boolean {
  return (
    node.aliased ||
    editing.tree.lent.has(node) ||
    node.items.some((item) => isNeeded(editing, item.value))
  );
}

/** Adds the splices that make the entry of `wanted`, which is not borrowed, read as `wanted` does. */
function update(editing: Editing, wanted: YamlValue, entry: YamlEntry): void {
  if (!wanted.changed) return;
  const { item } = entry;
  // An alias is replaced as a whole, which leaves its anchor and the other aliases alone.
  const node = item?.value ?? entry.node;
  const sameKind =
    wanted.children && !node.foreign && node.kind === (isMap(wanted) ? 'map' : 'seq');
  if (sameKind && updateItems(editing, wanted, entry)) return;
  if (isNeeded(editing, node)) refuseShared(editing);
  if (item) replace(editing, item, wanted);
  else replaceRoot(editing, node, wanted);
}

const nullFor = (name: string | number, from?: YamlEntry): YamlValue => ({
  name,
  kind: 'null',
  from,
  changed: !from || from.text !== undefined || !!from.children,
});

/** Changes a collection item by item, unless it would keep none. */
function updateItems(editing: Editing, { children = [] }: YamlValue, entry: YamlEntry): boolean {
  const { node } = entry;
  const removed = new Set(node.items.filter((item) => !item.merges));
  const added = new Map<Item | undefined, YamlValue[]>();
  const kept: [YamlValue, YamlEntry][] = [];
  let fresh: YamlValue[] = [];
  for (const child of children) {
    const from = child.from?.parent === entry ? child.from : undefined;
    if (from?.item && !from.borrowed) {
      removed.delete(from.item);
      kept.push([child, from]);
      if (entry.object || !fresh.length) continue;
      added.set(from.item, fresh);
      fresh = [];
    } else if (!from || child.changed) {
      fresh.push(child);
    }
  }

  // What a merge brings in can be taken away only by overriding it with null.
  const names = new Set(children.map(({ name }) => name));
  for (const from of node.merged ? (entry.children ?? []) : []) {
    const name = from.path.at(-1)!;
    if (names.has(name) || !node.merged?.has(name)) continue;
    if (from.borrowed) fresh.push(nullFor(name));
    else if (removed.delete(from.item!)) kept.push([nullFor(name, from), from]);
  }
  if (fresh.length) added.set(undefined, fresh);

  if (removed.size || added.size) {
    // The `a: 1` in `[a: 1]` is a mapping with no braces to hold a second member.
    const lacksBraces = node.flow && node.end === node.items.at(-1)?.value.end;
    if (removed.size === node.items.length || lacksBraces) return false;
    const isShared = node.aliased || editing.tree.lent.has(node);
    if ((isShared && added.size) || [...removed].some(({ value }) => isNeeded(editing, value)))
      refuseShared(editing);
  }
  for (const [child, from] of kept) update(editing, child, from);
  if (removed.size || added.size)
    (node.flow ? reshapeFlow : reshapeBlock)(editing, node, { removed, added });
  return true;
}

function replaceRoot(editing: Editing, node: YamlNode, wanted: YamlValue): void {
  const { text, tree, context, splices } = editing;
  const members = wanted.children ?? [];
  if (node.start === node.end) {
    // An empty document starts below its comments.
    const inLine = columnOf(text, tree.end) > 0;
    const at = inLine ? lineEnd(text, tree.end) : tree.end;
    const lines = renderBlock(editing, members, true, 0);
    splices.push({ start: at, end: at, text: inLine ? context.eol + lines : lines + context.eol });
    return;
  }
  const isBlock = node.kind === 'map' && !node.flow;
  const [start, end] = isBlock
    ? [node.items[0]!.offset, lineEnd(text, node.end)]
    : [node.start, node.end];
  const column = columnOf(text, start);
  const tall = members.length && (isBlock || (!column && !node.items.length));
  const body = tall
    ? renderBlock(editing, members, true, column)
    : renderInline(editing, wanted, false);
  splices.push({
    start,
    end,
    text: rescue(editing, start, end, '', newLine(editing, column)) + body,
  });
}
