import { joinKey, splitKey, type KeyPath } from './grammar.ts';

/** `["a name"]`, as JSON writes the name, where a segment may end. */
const QUOTED_NAME = /\.?\[("(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\](?:[.:]|(?=\[|$))/; // eslint-disable-line no-control-regex

/** The path that a person typed. It is a key in which `a["x.y"]` is one name that holds dots. */
export function parsePath(text: string): KeyPath {
  // Splitting at a pattern with a group gives plain and quoted parts by turns.
  return text
    .split(QUOTED_NAME)
    .flatMap((part, at) => (at % 2 ? [JSON.parse(part) as string] : splitKey(part)));
}

/** The text that `parsePath` turns back into `path`. Only a name that needs quotes gets them. */
export function formatPath(path: KeyPath): string {
  return path
    .map((segment, depth) => {
      if (typeof segment === 'number') return joinKey([segment]);
      if (/^$|[.:[]/.test(segment)) return `[${JSON.stringify(segment)}]`;
      return depth ? `.${segment}` : segment;
    })
    .join('');
}
