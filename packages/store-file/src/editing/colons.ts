import { type DeclaredKeys, joinKey } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { depthsOf, isOpen, segmentsOf } from '../document/segments.ts';
import { spellingLevels } from '../document/spellings.ts';
import type { Path } from '../format/format.ts';

/** The path of `key`, in which a colon ends a name only where `separates` says so of the next. */
function cutAt(key: string, separates: (depth: number) => boolean): Path {
  const path: (string | number)[] = [];
  let end = 0;
  segmentsOf(key).forEach((segment, depth) => {
    const mark = depth && /[.:]/.test(key.charAt(end)) ? key.charAt(end) : '';
    end += mark.length + joinKey([segment]).length;
    const last = path.at(-1);
    const isJoined =
      typeof segment === 'string' &&
      (mark === ':' ? typeof last === 'string' && !separates(depth) : depth > 0 && !mark);
    if (!isJoined) path.push(segment);
    else if (typeof last === 'string') path[path.length - 1] = last + mark + segment;
    // As in `a[0][b]`, where only the first brackets hold an index.
    else path.splice(-2, 2, joinKey(path.slice(-2)) + segment);
  });
  return path;
}

/** The path of a bare `key`. A colon that could be part of a name, as in `https://a`, stays in it. */
export function pathOfKey(key: string): Path {
  const segments = segmentsOf(key);
  return cutAt(key, (depth) => depth === segments.length - 1 && /:\$l$/i.test(key));
}

/**
 * `path` cut at each colon that is known to separate: one between declared parts, or one behind a
 * section or object of the text. Any other belongs to a name, such as `https://a.io`.
 */
export function splitColons(document: Document, declared: DeclaredKeys, path: Path): Path {
  const key = joinKey(path);
  if (!key.includes(':')) return path;
  const { segments } = declared.match(key);
  const levels = spellingLevels(document, declared, key);

  function separates(depth: number): boolean {
    const segment = segments[depth];
    if (segment) return !isOpen(segment) || segment !== segments[depth - 1];
    return !!levels[depth - 1]?.some(
      ({ slot }) => slot?.at !== undefined && slot.text === undefined,
    );
  }

  const depths = depthsOf(path);
  return path.flatMap((name, at): Path => {
    if (typeof name === 'number' || !name.includes(':')) return [name];
    const start = depths[at - 1] ?? 0;
    const cut = cutAt(name, (depth) => separates(start + depth));
    // A name that no colon cuts keeps its dots too.
    return cut.length > cutAt(name, () => false).length ? cut : [name];
  });
}
