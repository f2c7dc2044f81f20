import { cut } from './cut.ts';
import type { JsonEntry, JsonValue } from '../entry.ts';
import { blanksAfter, blanksBefore, indentAt, isBreak, startsLine } from './lines.ts';
import { renderChild } from './render.ts';
import { type Editing, isTall } from './style.ts';
import { commentsIn } from '../tokens.ts';

/** Turns what `container` loses and gains into splices, and keeps its way with a trailing comma. */
export function reshape(
  editing: Editing,
  container: JsonEntry,
  removed: ReadonlySet<JsonEntry>,
  appended: readonly JsonValue[],
): void {
  const { text, splices } = editing;
  const children = container.children ?? [];
  const lastKept = children.findLast((child) => !removed.has(child));
  const [start, end] = [container.start + 1, container.end - 1];
  if (!lastKept && !appended.length && !commentsIn(text.slice(start, end)).length) {
    splices.push({ start, end, text: '' });
    return;
  }

  const last = children.at(-1);
  const trailingComma = last ? last.comma >= 0 : editing.style.trailingComma;
  const runs: [start: number, end: number][] = [];
  const take = (from: number, to: number): void => {
    const run = runs.at(-1);
    if (run && blanksAfter(text, run[1]) === from) run[1] = to;
    else runs.push([from, to]);
  };
  for (const child of children) {
    const needsComma = child !== lastKept || trailingComma || appended.length > 0;
    if (removed.has(child)) take(child.offset, child.end);
    if (removed.has(child) || !needsComma) {
      if (child.comma >= 0) take(child.comma, child.comma + 1);
    } else if (child.comma < 0) {
      splices.push({ start: child.end, end: child.end, text: ',' });
    }
  }
  for (const [from, to] of runs) splices.push(cut(editing, from, to));
  if (appended.length) append(editing, container, appended, trailingComma, !lastKept);
}

/** Adds to the end of `container`, after any comments there, which so stay with what they follow. */
function append(
  { text, style, splices }: Editing,
  container: JsonEntry,
  additions: readonly JsonValue[],
  trailingComma: boolean,
  first: boolean,
): void {
  const closer = container.end - 1;
  const last = container.children?.at(-1);
  const contentEnd = container.start + text.slice(container.start, closer).trimEnd().length;
  const lineEnd = blanksAfter(text, contentEnd);
  const closesBelow = isBreak(text[lineEnd]);
  const plainList = !last && additions.every(({ children }) => !children);
  const comma = trailingComma ? ',' : '';

  if (
    closesBelow ||
    (isTall(text, container) && (container.object || !plainList || style.tallLists()))
  ) {
    const outer = indentAt(text, container.start);
    const sibling = container.children?.findLast(({ offset }) => startsLine(text, offset));
    const indent = sibling ? indentAt(text, sibling.offset) : outer + style.unit;
    const lines = additions.map(
      (one) => style.eol + indent + renderChild(one, container.object, style, indent),
    );
    const closing = closesBelow || last ? '' : style.eol + outer;
    const start = closesBelow ? lineEnd : contentEnd;
    splices.push({ start, end: closing ? closer : start, text: lines.join(',') + comma + closing });
    return;
  }

  const body = additions
    .map((one) => renderChild(one, container.object, style))
    .join(`,${style.space}`);
  if (last) {
    const second = container.children?.[first ? 0 : 1];
    const gap = second ? text.slice(blanksBefore(text, second.offset), second.offset) : style.space;
    splices.push({ start: contentEnd, end: contentEnd, text: gap + body + comma });
  } else {
    const padding = container.object ? style.space : '';
    splices.push({ start: contentEnd, end: closer, text: padding + body + padding });
  }
}
