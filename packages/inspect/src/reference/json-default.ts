import type { FieldInfo } from '@confstack/core/introspect';
import { numberOf } from './json-values.ts';

/** The types whose value, as JSON, is also what a file holds. */
const AS_IS = /^(string|bool|int|long|double|date|url|uuid|oneOf)$/;

/** Whether `value` is that of `port()` or `bytes()`, and not of a parser that shares the name. */
const isCount = (type: string, value: unknown): boolean =>
  /^(port|bytes)$/.test(type) && Number.isInteger(value);

/** `value` as a file holds it, or `undefined` if only the field's own parser could tell. */
function inFile(field: FieldInfo, value: unknown): unknown {
  const { type, item, fields, key } = field;
  if (value === null) return value;
  // The value may be this member's own default, with its password masked.
  if (field.hasDefault && !field.defaultTexts) return undefined;
  if (type === 'duration') return /e/.test(String(value)) ? undefined : `${value as number}ms`;
  if (!item && !fields) {
    if (isCount(type, value) || type === 'free-form') return value;
    if (/^(host|email)$/.test(type) && typeof value === 'string') return value;
    if (!AS_IS.test(type)) return undefined;
    const isJson = typeof value !== 'bigint' && value !== Infinity && value !== -Infinity;
    return isJson ? value : String(value);
  }
  const given = Object.entries(value as object).filter(([, part]) => part !== undefined);
  const parts = given.map(([name, part]): [string, unknown] => {
    const member = item ?? fields!.find((each) => each.name === name)!;
    return [item ? name : member.key.slice(key.length + 1), inFile(member, part)];
  });
  if (parts.some(([name, part]) => !name || part === undefined)) return undefined;
  return type === 'list' ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

/** What a file holds where a variable has the free-form `text`. */
function dataOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What an editor should insert as a field's default, if that may be shown. */
export function jsonDefault(field: FieldInfo): unknown {
  const { type, item, defaultTexts } = field;
  if (!defaultTexts) return undefined;
  const text = defaultTexts[0]?.key === field.key ? defaultTexts[0].text : undefined;
  if (type === 'long' && Number.isSafeInteger(numberOf(field, text!)))
    return numberOf(field, text!);
  if (isCount(type, field.default) && text === String(field.default)) return field.default;
  if (type === 'free-form') return text === field.default ? text : dataOf(text!);
  return item || AS_IS.test(type) ? (inFile(field, field.default) ?? text) : text;
}
