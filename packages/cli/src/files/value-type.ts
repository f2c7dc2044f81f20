import { alteredCopy } from './altered-copy.ts';
import type { SettingsFile } from './settings-file.ts';

/** The type of a single value in JSON or YAML. */
export type ValueType = 'string' | 'number' | 'boolean';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
// YAML has more spellings, and those of 1.1 still count for many programs.
const ANY_NUMBER = /^[-+]?((\d[\d_]*\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+|0o[0-7]+|\.inf|\.nan)$/i;
const ANY_BOOLEAN = /^(true|false|yes|no|on|off)$/i;

/** What to write for each type, to follow "give". */
export const EXPECTED: Record<ValueType, string> = {
  string: 'any text',
  number: 'a number such as 8080 or 1.5',
  boolean: 'true or false',
};

/** Whether `text` can be written as `type`. */
export function fits(text: string, type: ValueType): boolean {
  if (type === 'number') return NUMBER.test(text);
  return type === 'string' || text === 'true' || text === 'false';
}

/** The type for a new key. A number must read back digit for digit, which `1.10` would not. */
export function guessType(text: string): ValueType {
  if (fits(text, 'boolean')) return 'boolean';
  return NUMBER.test(text) && String(Number(text)) === text ? 'number' : 'string';
}

/** The type of `text`, which stands at `key`, or `undefined` if it cannot be told. */
export async function typeAt(
  file: SettingsFile,
  key: string,
  text: string,
): Promise<ValueType | undefined> {
  const type = ANY_NUMBER.test(text) ? 'number' : ANY_BOOLEAN.test(text) ? 'boolean' : 'string';
  if (type === 'string') return type;
  // A store gives 80 and "80" as the same text, but does tell null from "null". So a copy in
  // memory, with null in the place of this text, shows whether it stands in quotes.
  const token = `(?<![\\w.+-])${text.replace(/[.+]/g, '\\$&')}(?![\\w.+-]|["']?[ \\t]*:)`;
  try {
    const store = await alteredCopy(file, (all) => all.replace(new RegExp(token, 'g'), 'null'));
    if (store.read(key) === 'null') return 'string';
    return store.locate(key) ? type : undefined;
  } catch {
    return undefined;
  }
}
