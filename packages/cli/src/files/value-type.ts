import type { StoreEntry } from '@confstack/core';

/** The type of a single value in JSON, YAML or TOML. */
export type ValueType = 'string' | 'number' | 'boolean';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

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

/** The type of the value of `entry`, for any program that reads its file. */
export function typeOf(entry: StoreEntry | undefined): ValueType {
  const kind = entry?.otherKind ?? entry?.kind;
  return kind === 'number' || kind === 'boolean' ? kind : 'string';
}
