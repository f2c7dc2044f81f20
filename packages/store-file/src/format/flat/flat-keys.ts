import { joinKey } from '@confstack/core';
import type { FormatValue, Path } from '../format.ts';

/**
 * `value` at `path` as keys with their texts. A list of single values is one text, and any other is
 * its `$l` and its elements.
 */
export function flatKeys(path: Path, value: FormatValue | null): [key: string, text: string][] {
  if (!value) return [];
  if (value.kind === 'object') {
    return [...value.members].flatMap(([name, member]) => flatKeys([...path, name], member));
  }
  if (value.kind === 'single' || value.text !== undefined) return [[joinKey(path), value.text!]];
  return [
    [joinKey([...path, '$l']), String(value.elements.length)],
    ...value.elements.flatMap((element, index) => flatKeys([...path, index], element)),
  ];
}
