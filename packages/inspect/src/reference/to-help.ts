import { looseKey, markWords } from '@confstack/core';
import { fieldsOf } from '@confstack/core/introspect';
import { escapeControls, widthOf, wrap } from '../text/terminal-text.ts';
import { defaultOf, descriptionOf, rulesOf, typeOf } from './facts.ts';
import { quoted } from './quoting.ts';
import { isSingle, keyOf, lookalikesIn, rowsOf, type Row } from './rows.ts';

const COLUMNS = 80;
const WIDEST_FLAG = 30;

function flagOf(row: Row, lookalikes: ReadonlyMap<string, readonly string[]>): string {
  const { key, type, item, default: fallback } = row.field;
  // Of `maxAge` and `max_age`, only the exact spelling tells which is meant.
  const name =
    lookalikes.get(looseKey(key))!.length > 1
      ? keyOf(row)
      : markWords(keyOf(row), '-')
          .replaceAll(' ', '-')
          .replace(/\[N]|[A-Z]/g, (part) => (part === '[N]' ? part : part.toLowerCase()));
  if (type === 'record') return `--${name}${name && '.'}*`;
  if (item) return `--${name} ${isSingle(item) ? `<${typeOf(item)}>...` : '<json>'}`;
  if (type !== 'bool') return `--${name} <${typeOf(row.field)}>`;
  if (fallback !== true) return `--${name}`;
  return `--${name}, ${lookalikes.has(looseKey(`no${key}`)) ? `--${name}=false` : `--no-${name}`}`;
}

/** The options part of a `--help` text for a schema or builder, within 80 columns. */
export function toHelp(schema: object): string {
  const rows = rowsOf(fieldsOf(schema));
  const lookalikes = lookalikesIn(rows);
  const entries = rows.flatMap((row) => {
    const { field } = row;
    const fallback = defaultOf(field, quoted);
    const rules = [...rulesOf(field, quoted), ...(fallback ? [`Default: ${fallback}`] : [])];
    const notes = [...descriptionOf(field), rules.join(' ')].filter(Boolean);
    // A record has no flag of its own, so its line is only a heading for those of its entries.
    if (field.type === 'record' && !notes.length) return [];
    return { flag: escapeControls(flagOf(row, lookalikes)), notes };
  });
  const fitting = entries.map(({ flag }) => widthOf(flag)).filter((each) => each <= WIDEST_FLAG);
  const indent = fitting.reduce((a, b) => Math.max(a, b), 4) + 4;

  const lines = entries.flatMap(({ flag, notes }) => {
    const flags = wrap(flag, COLUMNS - 2).map((line) => `  ${line}`);
    const text = notes.flatMap((note) => wrap(note, COLUMNS - indent));
    const gap = indent - widthOf(`  ${flag}`);
    if (gap >= 2 && text.length) flags[0] += ' '.repeat(gap) + text.shift()!;
    return [...flags, ...text.map((line) => ' '.repeat(indent) + line)];
  });
  return ['Options:', ...lines, ''].join('\n');
}
