import { joinKey, type KeyPath } from '@confstack/core';
import { LENGTH, type Item } from './item.ts';

/** The value of the JSON in `text`. Any other text is a string. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The items of the JSON value `data` when it stands at `path`, parents first. */
export function itemsOf(path: KeyPath, data: unknown): Item[] {
  const place = { key: joinKey(path), path };
  if (data === null) return [{ ...place, kind: 'null' }];
  if (typeof data === 'string') return [{ ...place, kind: 'text', text: data }];
  if (typeof data !== 'object') {
    return [
      { ...place, kind: typeof data === 'number' ? 'number' : 'boolean', text: String(data) },
    ];
  }
  const parts: [string | number, unknown][] = Array.isArray(data)
    ? [[LENGTH, data.length], ...data.entries()]
    : Object.entries(data);
  return [
    { ...place, kind: Array.isArray(data) ? 'list' : 'object' },
    ...parts.flatMap(([name, part]) => itemsOf([...path, name], part)),
  ];
}
