import { normalizeKey } from '../keys/spelling.ts';
import type { Place } from '../keys/path.ts';
import type { Encoding, Shape } from '../resolving/shape.ts';
import { isPlainObject } from '../schema/plain-object.ts';
import type { StoreChange } from '../store/store-change.ts';
import { replacing } from '../writing/replace.ts';
import { entryKey } from './record-names.ts';

/** The changes that store a whole record, or merge names into it. */
export function encodeRecord(
  value: unknown,
  place: Place,
  encoding: Encoding,
  item: Shape,
): StoreChange[] {
  const { problems, merge } = encoding;
  const refuse = (key: string, message: string): [] => (problems.push({ key, message }), []);
  if (!isPlainObject(value)) return refuse(place.key, 'is a record; give an object');
  const seen = new Set<string>();
  const inner = { ...encoding, merge: merge && merge - 1 };
  const content = Object.entries(value).flatMap(([name, entry]) => {
    const key = entryKey(place.key, name);
    if (seen.size === seen.add(normalizeKey(name)).size) {
      return refuse(key, 'is given twice; keep one spelling');
    }
    // These would come back as something else: an element, a length, or two names.
    if (/^$|\[\d+]|(^|[.:])\$l$/i.test(name) || (item.type === 'record' && /[.:]/.test(name))) {
      return refuse(key, 'cannot be a name in this record; choose another');
    }
    return entry === undefined
      ? []
      : item.encode(entry, { key, path: [...place.path, name] }, inner);
  });
  return merge ? content : replacing(place, 'record', content);
}
