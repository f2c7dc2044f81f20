import { looseKey, normalizeKey } from '@confstack/core';
import type { FieldInfo } from '@confstack/core/introspect';

/** One entry of a reference: a setting, or a part of each element of a list or record. */
export interface Row {
  readonly field: FieldInfo;
  /** Whether its key has an index or a name still to be filled in. */
  readonly open: boolean;
  /** Whether it stands for several fields that read one key. */
  readonly shared: boolean;
}

/** Whether a field is one value that one text holds. */
export const isSingle = ({ item, fields }: FieldInfo): boolean => !item && !fields;

/** The entries for `fields`, in the schema's order. A getter and its setter share one. */
export function rowsOf(fields: readonly FieldInfo[]): Row[] {
  const rows = new Map<string, Row>();
  const add = (field: FieldInfo, open: boolean): void => {
    const { type, item } = field;
    if (field.fields) return field.fields.forEach((each) => add(each, open));
    if (type !== 'method') {
      const id = `${type} ${normalizeKey(field.key)}`;
      const known = rows.get(id)?.field;
      // Of two fields that read one key, the secret one decides what may be shown.
      const shown = known && (known.secret || !field.secret) ? known : field;
      rows.set(id, { field: shown, open, shared: !!known });
    }
    if (item && !(type === 'list' && isSingle(item))) add(item, true);
  };
  for (const field of fields) add(field, false);
  return [...rows.values()];
}

/** A key with stand-ins for its open parts: `admins[N].user`, `hosts.<name>`. */
export const withStandIns = (key: string): string =>
  key.replaceAll('[*]', '[N]').replace(/(?<=^|\.)\*/g, '<name>');

/** The key of `row` as a reference shows it. */
export const keyOf = ({ field: { key }, open }: Row): string => (open ? withStandIns(key) : key);

/** The keys of `rows` that could be mistaken for each other, by their `looseKey`. */
export function lookalikesIn(rows: readonly Row[]): Map<string, string[]> {
  const keys = new Map<string, string[]>();
  for (const { field } of rows) {
    keys.set(looseKey(field.key), [...(keys.get(looseKey(field.key)) ?? []), field.key]);
  }
  return keys;
}
