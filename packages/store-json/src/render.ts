import type { FormatValue } from '@confstack/store-file';
import type { Style } from './style.ts';

/** A value to add, with its name unless it is an element. */
export type Addition = readonly [name: string | undefined, value: FormatValue];

const number = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const boolean = /^(true|false)$/;
const numberTypes = ['int', 'long', 'double', 'duration', 'length'];

/**
 * A single value as JSON. It is bare if it reads back as the same text, and either its type or the
 * JSON that it replaces is a number or a boolean as well.
 */
export function renderSingle(text: string, type: string, replaced = ''): string {
  const bare = number.test(text)
    ? numberTypes.includes(type) || number.test(replaced)
    : boolean.test(text) && (type === 'bool' || boolean.test(replaced));
  return bare ? text : JSON.stringify(text);
}

/** A value as JSON: over several lines if its first line has an `indent`, or else on one. */
export function render([name, value]: Addition, style: Style, indent?: string): string {
  const label = name === undefined ? '' : JSON.stringify(name) + style.colon;
  if (value.kind === 'single') return label + renderSingle(value.text, value.type);

  const isList = value.kind === 'list';
  const [opener, closer] = isList ? ['[', ']'] : ['{', '}'];
  const parts: Addition[] = isList
    ? value.elements.map((element) => [undefined, element])
    : [...value.members];
  if (!parts.length) return label + opener + closer;

  const plain = isList && !style.tallLists() && parts.every(([, { kind }]) => kind === 'single');
  if (indent === undefined || plain) {
    const padding = isList ? '' : style.space;
    const body = parts.map((part) => render(part, style)).join(`,${style.space}`);
    return label + opener + padding + body + padding + closer;
  }
  const inner = indent + style.unit;
  const body = parts.map((part) => style.eol + inner + render(part, style, inner)).join(',');
  return label + opener + body + (style.trailingComma ? ',' : '') + style.eol + indent + closer;
}
