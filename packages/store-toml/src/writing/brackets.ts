import type { Brackets, Item } from '../entry.ts';
import { tokensOf } from '../reading/tokens.ts';
import type { Patches } from './patches.ts';

/** What an array or inline table loses, and gains at its end. */
export interface Reshaping {
  readonly removed: Set<Item>;
  readonly appended: string[];
}

/** What separates an item at `index` from a comma before it. */
export function gapBefore(patches: Patches, index: number): string {
  const indent = patches.indentAt(index);
  return indent === undefined ? ' ' : patches.eol + indent;
}

/** Removes and appends items, and keeps the way that `block` has with lines and a trailing comma. */
export function reshape(patches: Patches, block: Brackets, { removed, appended }: Reshaping): void {
  const { text } = patches;
  const { items } = block;
  const closer = block.end - 1;
  const commas = items.map(({ end }, index) =>
    commaIn(text, end, items[index + 1]?.start ?? closer),
  );
  const [last, lastComma] = [items.at(-1), commas.at(-1)];
  const lastKept = items.findLast((item) => !removed.has(item));
  const closerIndent = patches.indentAt(closer);
  const isTall =
    closerIndent !== undefined && (!last || patches.indentAt(last.start) !== undefined);

  if (!lastKept && !(isTall && appended.length) && !patches.commentsIn(block).length) {
    const padding = appended.length && text[closer] === '}' ? ' ' : '';
    patches.replace(block.start + 1, closer, padding + appended.join(', ') + padding);
    return;
  }

  const trailingComma = last ? lastComma !== undefined : text[closer] === ']';
  const runs: [start: number, end: number][] = [];
  const take = (start: number, end: number): void => {
    const run = runs.at(-1);
    if (run?.[1] === patches.blanksBefore(start)) run[1] = end;
    else runs.push([start, end]);
  };
  items.forEach((item, index) => {
    const comma = commas[index];
    const goes = removed.has(item);
    const needsComma = !goes && (item !== lastKept || trailingComma || appended.length > 0);
    if (goes) {
      patches.rescueComments(item);
      take(item.start, item.end);
    }
    if (needsComma && comma === undefined) patches.replace(item.end, item.end, ',');
    if (!needsComma && comma !== undefined) take(comma, comma + 1);
  });
  for (const [start, end] of runs) cut(patches, start, end);
  if (!appended.length) return;

  const ending = trailingComma ? ',' : '';
  if (isTall) {
    const indent = last ? patches.indentAt(last.start)! : `${closerIndent}  `;
    const lines = appended.map(
      (one, index) => indent + one + (index < appended.length - 1 ? ',' : ending),
    );
    patches.insert('lines', closer - closerIndent.length, lines);
  } else {
    const end = lastComma === undefined ? last!.end : lastComma + 1;
    const gap = gapBefore(patches, last!.start);
    patches.replace(end, end, gap + appended.join(`,${gap}`) + ending);
  }
}

function commaIn(text: string, start: number, end: number): number | undefined {
  for (const token of tokensOf(text.slice(start, end))) {
    if (text[start + token.start] === ',') return start + token.start;
  }
  return undefined;
}

/** Takes out a run of tokens, and leaves no empty line or stray space. */
function cut(patches: Patches, start: number, end: number): void {
  const { text } = patches;
  const before = patches.blanksBefore(start);
  let after = end;
  while (text[after] === ' ' || text[after] === '\t') after++;
  const isFirst = text[before - 1] === '\n';
  const isLast = text[after] === '\r' || text[after] === '\n';
  if (isFirst && isLast) patches.replace(before, patches.nextLine(after), '');
  else if (text[start] === ',') patches.replace(start, end, '');
  else if (!isFirst && (isLast || ']}'.includes(text[after]!))) patches.replace(before, end, '');
  else patches.replace(start, after, '');
}
