import { fieldsOf } from '@confstack/core/introspect';
import { escapeControls } from '../text/terminal-text.ts';
import { defaultOf, descriptionOf, rulesOf, typeOf } from './facts.ts';
import { quoted } from './quoting.ts';
import { keyOf, rowsOf } from './rows.ts';

/** Text in which nothing is a mark, a tag, an entity, a link or the end of a cell. */
const escape = (text: string): string =>
  text.replace(/[\\`*_[\]<>|&~#$@{}]|:(?=\/\/|\w+:)|(?<=www)\./gi, '\\$&');

// Renderers disagree on `\|` inside backticks, while escapes inside a tag mean the same to all.
const code = (text: string): string =>
  /[`|]/.test(text) ? `<code>${escape(text)}</code>` : `\`${text}\``;

// Backticks show where a value ends, so punctuation needs no quotes.
const value = (text: string): string =>
  code(/^[^\s"](?:.*\S)?$/.test(text) && escapeControls(text) === text ? text : quoted(text));

/** A Markdown table of the settings of a schema or builder. It holds no secret's default. */
export function toMarkdown(schema: object): string {
  const rows = rowsOf(fieldsOf(schema)).map((row) => {
    const { field } = row;
    const notes = [...descriptionOf(field).map(escape), rulesOf(field, value).join(' ')];
    return [
      value(keyOf(row)),
      escape(escapeControls(typeOf(field))),
      defaultOf(field, value) ?? '',
      notes.filter(Boolean).join('<br>'),
    ];
  });
  return [['Setting', 'Type', 'Default', 'Description'], Array<string>(4).fill('---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |\n`)
    .join('');
}
