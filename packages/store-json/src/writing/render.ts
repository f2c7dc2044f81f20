import type { JsonValue } from '../entry.ts';
import { plainName, type Quote, type Style } from './style.ts';

function quoted(text: string, quote: Quote): string {
  const json = JSON.stringify(text);
  if (quote === '"') return json;
  const swapped = (found: string): string =>
    found === "'" ? "\\'" : found === '\\"' ? '"' : found;
  return `'${json.slice(1, -1).replace(/\\.|'/g, swapped)}'`;
}

/** A member's name, quoted as those of the text are. */
export function renderName(name: string, { nameQuote, quote }: Style): string {
  return !nameQuote && plainName.test(name) ? name : quoted(name, nameQuote ?? quote);
}

/** A value as JSON: over several lines if its first line has an `indent`, or else on one. */
export function renderValue(value: JsonValue, style: Style, indent?: string): string {
  const { kind, text, children } = value;
  if (!children) return kind === 'text' ? quoted(text!, style.quote) : (text ?? 'null');

  const named = kind === 'object';
  const [opener, closer] = named ? ['{', '}'] : ['[', ']'];
  if (!children.length) return opener + closer;
  const plain = !named && !style.tallLists() && children.every((child) => !child.children);
  if (indent === undefined || plain) {
    const padding = named ? style.space : '';
    const body = children.map((child) => renderChild(child, named, style)).join(`,${style.space}`);
    return opener + padding + body + padding + closer;
  }
  const inner = indent + style.unit;
  const lines = children.map(
    (child) => style.eol + inner + renderChild(child, named, style, inner),
  );
  return opener + lines.join(',') + (style.trailingComma ? ',' : '') + style.eol + indent + closer;
}

/** The same for an element, or for a member with its name. */
export function renderChild(
  value: JsonValue,
  named: boolean,
  style: Style,
  indent?: string,
): string {
  return (
    (named ? renderName(String(value.name), style) + style.colon : '') +
    renderValue(value, style, indent)
  );
}
