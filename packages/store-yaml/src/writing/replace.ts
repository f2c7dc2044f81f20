import type { Item, YamlNode } from '../reading/node.ts';
import type { YamlValue } from '../reading/entries.ts';
import { blanksBefore, columnOf, lineEnd } from './lines.ts';
import { commentsIn, newLine, type Editing, rescue } from './editing.ts';
import { isPrintable } from './quote.ts';
import { columnBelow, isMap, renderBlock, renderInline } from './render.ts';

const isBlockScalar = ({ text }: Editing, { kind, start, end }: YamlNode): boolean =>
  kind === 'scalar' && start < end && '|>'.includes(text.charAt(start));

/** Puts `wanted` in the place of the whole value of `item`. Its anchor and comments stay. */
export function replace(editing: Editing, item: Item, wanted: YamlValue): void {
  const { text, splices } = editing;
  const { value: node, owner, mark } = item;
  const { start, end, tag, anchor } = node;
  if (isBlockScalar(editing, node) && !node.foreign && replaceBlockScalar(editing, node, wanted))
    return;

  const wasBlock = isBlockScalar(editing, node) || (node.items.length > 0 && !node.flow);
  const staysFlow =
    node.flow &&
    (node.items.length > 0 ||
      (!isMap(wanted) && !wanted.children?.some((child) => child.children)));
  const block = owner.flow || staysFlow || !wanted.children?.length ? undefined : wanted.children;
  const inline = block ? '' : renderInline(editing, wanted, owner.flow);

  if (
    owner.flow ||
    (!block && !wasBlock && start < end && !commentsIn(editing, start, end).length)
  ) {
    const staysString =
      tag &&
      wanted.kind === 'text' &&
      node.text !== undefined &&
      !node.foreign &&
      text.endsWith('str', tag.end);
    if (tag && !staysString)
      splices.push({
        start: tag.start,
        end: tag.end + Number(text[tag.end] === ' ' && tag.end < start),
        text: '',
      });
    const lacksColon = mark === undefined && owner.kind === 'map';
    const lead = lacksColon ? ': ' : start === mark || start === anchor?.end ? ' ' : '';
    const comments = commentsIn(editing, start, end).length
      ? rescue(editing, start, end, ' ', newLine(editing, columnOf(text, start)))
      : '';
    splices.push({ start, end, text: lead + inline + comments });
    return;
  }

  const column = columnOf(text, item.offset);
  const named = owner.kind === 'map';
  const [from, to] = [mark ?? lineEnd(text, end), lineEnd(text, end)];
  const firstLineEnd = lineEnd(text, from);
  const [beside] = commentsIn(editing, from, firstLineEnd);
  const head =
    (mark === undefined ? `${newLine(editing, column)}:` : '') +
    (anchor ? ` ${text.slice(anchor.start, anchor.end)}` : '') +
    (inline && ` ${inline}`) +
    (beside ? text.slice(blanksBefore(text, beside.start), beside.end) : '') +
    rescue(editing, firstLineEnd, to, newLine(editing, column));
  const inner = columnBelow(editing, wanted, named, column);
  const body = block
    ? (named || head ? newLine(editing, inner) : ' ') +
      renderBlock(editing, block, isMap(wanted), inner)
    : '';
  splices.push({ start: from, end: to, text: head + body });
}

/** Keeps a `|` or `>` scalar one, if every reader gets the new text back from that form. */
function replaceBlockScalar(
  editing: Editing,
  { start, end }: YamlNode,
  { text: value, type }: YamlValue,
): boolean {
  const { text, context, splices } = editing;
  const [, sign, rest, indent] =
    /^([|>])-?(?![\d+])([^\r\n]*)[\r\n]+( +)\S/.exec(text.slice(start, end)) ?? [];
  if (!indent || /^-/.test(rest ?? '') || type !== 'string' || !value || /^\s/.test(value))
    return false;
  const clipped = value.endsWith('\n');
  const lines = (clipped ? value.slice(0, -1) : value).split('\n');
  const fits = lines.every((line) => !line || (line.trim() && isPrintable(line)));
  if (!fits || !lines.at(-1) || (clipped && end === text.length)) return false;
  const header = (lines.length > 1 ? '|' : sign) + (clipped ? '' : '-') + rest;
  const body = lines.map((line) => context.eol + (line && indent + line)).join('');
  splices.push({ start, end, text: header + body });
  return true;
}
