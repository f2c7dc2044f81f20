/** `segment` below `key`. Either may be empty, and `segment` may start with an index. */
export const join = (key: string, segment: string): string =>
  key && segment && !segment.startsWith('[') ? `${key}.${segment}` : key + segment;

/** Whether `key` is written as variables are, so that `_` may stand between its segments. */
export const isUpperCase = (key: string): boolean => !/\p{Ll}/u.test(key.replace(/\$l$/, ''));

/** Each way to cut `key` where a segment could end, from the shortest head to the whole. */
export function* cutsOf(key: string): Generator<[head: string, tail: string, mark: string]> {
  for (const { index, 0: mark } of key.matchAll(/(?<=.)[_.:[]|$/gs)) {
    yield [key.slice(0, index), key.slice(mark === '[' ? index : index + 1), mark];
  }
}
