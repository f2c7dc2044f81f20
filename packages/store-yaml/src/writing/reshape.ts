import type { Item, YamlNode } from '../reading/node.ts';
import type { YamlValue } from '../reading/entries.ts';
import { breakBefore, columnOf, lineEnd } from './lines.ts';
import { commentsIn, newLine, type Editing, rescue } from './editing.ts';
import { renderBlock, renderFlowItem } from './render.ts';

/** What a collection loses and gains, while it keeps at least one item. */
interface Reshaping {
  readonly removed: ReadonlySet<Item>;
  /** The new items, by the kept one that they go before. Those under `undefined` go last. */
  readonly added: ReadonlyMap<Item | undefined, YamlValue[]>;
}

/** Reshapes a collection that is laid out by indentation. */
export function reshapeBlock(
  editing: Editing,
  node: YamlNode,
  { removed, added }: Reshaping,
): void {
  const { text, splices } = editing;
  const start = node.items[0]!.offset;
  const column = columnOf(text, start);
  const gap = newLine(editing, column);
  // With no line break before them, the first items give their place to the first that is kept.
  let leading = breakBefore(text, start) === undefined;
  node.items.forEach((item, index) => {
    if (!removed.has(item)) {
      leading = false;
    } else if (leading) {
      const end = node.items[index + 1]!.offset;
      splices.push({ start: item.offset, end, text: rescue(editing, item.offset, end, '', gap) });
    } else {
      const [from, end] = [
        breakBefore(text, item.offset) ?? item.offset,
        lineEnd(text, item.value.end),
      ];
      splices.push({ start: from, end, text: rescue(editing, from, end, gap) });
    }
  });
  for (const [next, values] of added) {
    const lines = renderBlock(editing, values, node.kind === 'map', column);
    // Going after the item above leaves the next one the comments over it.
    const above = next ? node.items[node.items.indexOf(next) - 1] : node.items.at(-1);
    const at = above ? lineEnd(text, above.value.end) : start;
    splices.push({ start: at, end: at, text: above ? gap + lines : lines + gap });
  }
}

/** Reshapes a collection in brackets. */
export function reshapeFlow(editing: Editing, node: YamlNode, { removed, added }: Reshaping): void {
  const { text, splices } = editing;
  const { items } = node;
  const last = items.at(-1)!;
  const lineGap = newLine(editing, columnOf(text, last.offset));
  const tall = breakBefore(text, last.offset) !== undefined;
  const gap = tall ? lineGap : text[last.offset - 1] === ',' ? '' : ' ';
  const lastKept = items.findLastIndex((item) => !removed.has(item));
  items.slice(0, lastKept).forEach((item, index) => {
    if (!removed.has(item)) return;
    const end = items[index + 1]!.offset;
    splices.push({ start: item.offset, end, text: rescue(editing, item.offset, end, '', lineGap) });
  });
  const [keptEnd, end] = [items[lastKept]!.value.end, last.value.end];
  if (keptEnd < end)
    splices.push({ start: keptEnd, end, text: rescue(editing, keptEnd, end, ' ', lineGap) });

  // To some readers a colon with no space after it is part of the key.
  const comma = keptEnd === end && end === last.mark ? ' ,' : ',';
  for (const [next, values] of added) {
    const body = values
      .map((value) => renderFlowItem(editing, value, node.kind === 'map'))
      .join(`,${gap}`);
    const [comment] = commentsIn(editing, end, Math.min(lineEnd(text, end), node.end));
    if (next) {
      splices.push({ start: next.offset, end: next.offset, text: `${body},${gap}` });
    } else if (comment && !hasCommaBelow(editing, comment.end, node.end)) {
      // The comment stays beside the item that it is about.
      const hasComma = text.slice(end, comment.start).includes(',');
      if (!hasComma) splices.push({ start: end, end, text: comma });
      splices.push({
        start: comment.end,
        end: comment.end,
        text: lineGap + body + (hasComma ? ',' : ''),
      });
    } else {
      splices.push({ start: end, end, text: comma + gap + body });
    }
  }
}

const hasCommaBelow = ({ text }: Editing, start: number, end: number): boolean =>
  text.slice(start, end).replace(/#.*/g, '').includes(',');
