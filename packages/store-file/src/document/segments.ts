import { type DeclaredSegment, joinKey, type KeyPath, splitKey } from '@confstack/core';

/** The segments of a key in a file, where even the empty key is a name. */
export const segmentsOf = (key: string): KeyPath => (key ? splitKey(key) : ['']);

/** For each name or index of `path`, how many segments the key has up to its end. */
export function depthsOf(path: KeyPath): number[] {
  return path.map((_, at) => segmentsOf(joinKey(path.slice(0, at + 1))).length);
}

/** The text of `key` from the segment `from` up to the segment `to`, with the separators between. */
export function sliceKey(key: string, from: number, to: number): string {
  let [start, end] = [0, 0];
  segmentsOf(key)
    .slice(0, to)
    .forEach((segment, depth) => {
      if (depth && /[.:]/.test(key.charAt(end))) end++;
      if (depth === from) start = end;
      end += joinKey([segment]).length;
    });
  return key.slice(start, end);
}

/** Whether `segment` stands for a name that is known only at run time. */
export const isOpen = (segment: DeclaredSegment | undefined): boolean => segment?.name === '*';

/** Whether `segment` is a name that the schema gives, which a file may spell loosely. */
export const isNamed = ({ name }: DeclaredSegment): boolean =>
  typeof name === 'string' && name !== '*' && name !== '[*]';

/** `key` without the characters of no width before its names, which come along with pasted text. */
export const visible = (key: string): string =>
  key.replace(/(?<=^|[.:])[\u200b-\u200f\u2060\ufeff]+/g, '');
