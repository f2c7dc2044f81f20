import type { YamlValue } from '../reading/entries.ts';
import { newLine, type Editing, styleOf } from './editing.ts';
import { quote } from './quote.ts';

/** Whether `value` is to be a mapping. */
export const isMap = ({ kind }: YamlValue): boolean => kind === 'object';

function renderSingle(editing: Editing, value: YamlValue, inFlow: boolean): string {
  const { text, kind, from, changed } = value;
  if (text === undefined) return 'null';
  if (from?.unreadable !== undefined && !changed) {
    editing.context.refuse('a value with a tag (!) would have to be copied; edit the file by hand');
  }
  const node = from?.text === undefined ? undefined : from.node;
  const old = node ? editing.text.slice(node.start, node.end) : '';
  // A copy means to other readers what its original does.
  if (!changed && !node?.tag && old === text && /^[-+]?[\w.][\w.:+-]*$/.test(old)) return old;
  return kind === 'text' ? quote(text, inFlow, old) : text;
}

function renderKey(editing: Editing, { name }: YamlValue, inFlow: boolean): string {
  const key = quote(String(name), inFlow);
  if (key.length > 1000)
    editing.context.refuse('a name in YAML may have at most 1000 characters; choose a shorter one');
  return `${key}:`;
}

/** A value on one line. */
export function renderInline(editing: Editing, value: YamlValue, inFlow: boolean): string {
  const { children } = value;
  const object = isMap(value);
  if (!children) return renderSingle(editing, value, inFlow);
  const body = children.map((child) => renderFlowItem(editing, child, object)).join(', ');
  return object ? (body ? `{ ${body} }` : '{}') : `[${body}]`;
}

/** A member or an element for a place between brackets. */
export function renderFlowItem(editing: Editing, value: YamlValue, named: boolean): string {
  return (named ? `${renderKey(editing, value, true)} ` : '') + renderInline(editing, value, true);
}

/** The column of what a collection holds, whose key or dash is at `column`. */
export function columnBelow(
  editing: Editing,
  value: YamlValue,
  named: boolean,
  column: number,
): number {
  const { mapIndent, seqIndent } = styleOf(editing);
  return column + (named ? (isMap(value) ? mapIndent : seqIndent) : 2);
}

/** Members or elements that start at `column`, where the first one's line has got to already. */
export function renderBlock(
  editing: Editing,
  values: readonly YamlValue[],
  named: boolean,
  column: number,
): string {
  const lines = values.map((value) => {
    const label = named ? renderKey(editing, value, false) : '-';
    if (!value.children?.length) return `${label} ${renderInline(editing, value, false)}`;
    const inner = columnBelow(editing, value, named, column);
    return (
      label +
      (named ? newLine(editing, inner) : ' ') +
      renderBlock(editing, value.children, isMap(value), inner)
    );
  });
  return lines.join(newLine(editing, column));
}
