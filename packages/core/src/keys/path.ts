/** A key, with the segments that its text alone cannot tell, since a record's name may hold dots. */
export interface Place {
  readonly key: string;
  /** An index is a number. */
  readonly path: readonly (string | number)[];
}

/** `segment` below `key`. Either may be empty, and `segment` may start with an index. */
export function joinKey(key: string, segment: string): string {
  return key && segment && !/^\[\d+]/.test(segment) ? `${key}.${segment}` : key + segment;
}

/** The place of a key in which every dot is a separator: `a.b[0]` is `a`, `b` and 0. */
export function placeOf(key: string): Place {
  const segments = key ? key.split(/[.:]|(?=\[\d+])/) : [];
  return { key, path: segments.map((each) => (/^\[\d+]$/.test(each) ? +each.slice(1, -1) : each)) };
}

/** The place of the dotted `key` below `place`. */
export function placeBelow(place: Place, key: string): Place {
  return {
    key: joinKey(place.key, key),
    path: [...place.path, ...placeOf(key).path],
  };
}
