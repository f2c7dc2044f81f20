import { markWords } from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { escapeControls } from '../text/terminal-text.ts';

/** The usual variable for a key, with `separator` between its segments. */
export const upperSnake = (key: string, separator = '_'): string =>
  markWords(key, '_')
    .replace(/[- ]/g, '_')
    .replace(/\.\$l$/, '__LENGTH_')
    .replace(/[.[]/g, separator)
    .replaceAll(']', '')
    .replace(/[a-z]/g, (letter) => letter.toUpperCase());

/** A key that holds a record's name, which keeps its spelling and is set off by `__`. */
export const asSpelt = (key: string): string =>
  key
    .replace(/\$l$/, 'LENGTH_')
    .replace(/\[(\d+)]/g, '.$1')
    .replaceAll('.', '__');

/** Whether the environment's rules take the variable `name` for `key`. */
const spells = (name: string, key: string): boolean =>
  envStore({ env: { [name]: 'set' } }).read(key) === 'set';

/** A variable for `key` that sets none of the other `lookalikes`, if there is one. */
export const variableFor = (key: string, lookalikes: readonly string[]): string | undefined =>
  [upperSnake(key), upperSnake(key, '__'), upperSnake(key.toLowerCase()), key].find(
    (name) =>
      /^[\w.-]+$/.test(name) && !lookalikes.some((other) => other !== key && spells(name, other)),
  );

/** `text` as a value in a .env file, if some spelling of it reads back exactly. */
export function envValue(text: string): string | undefined {
  if (/^[\p{L}\p{N}_.,:/@%+=-]*$/u.test(text)) return text;
  const printable = text.replace(/[\t\r\n]/g, '');
  if (escapeControls(printable) !== printable) return undefined;
  const oneLine = !/[\r\n]/.test(text);
  // After a backslash, dotenv reads on past the closing quote.
  if (!text.endsWith('\\')) {
    if (oneLine && !text.includes("'")) return `'${text}'`;
    if (!/"|\\[nr]/.test(text)) return `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
    if (!/['\r]/.test(text)) return `'${text}'`;
    if (!/[`\r]/.test(text)) return `\`${text}\``;
  }
  return oneLine && !/^['"`\s]|#|\s$/.test(text) ? text : undefined;
}
