import { nameOf } from '../../errors/foreign-error.ts';
import { normalizeKey } from '../../keys/spelling.ts';
import { newLookup, placeBelow, type Place } from '../../lookup/lookup.ts';
import { namesAt, type Names } from '../../lookup/names.ts';
import type { Edit, Encoding, RecordNode } from '../../schema/node.ts';
import { placeHolding } from '../collection/collection.ts';
import { readIfSet } from '../collection/if-set.ts';
import { isPlainObject } from '../collection/object.ts';
import { wouldLose, replacing } from '../collection/replace.ts';

/** Whether `name` would come back as an element or a length. One that every target has whole would not. */
function isReserved(name: string, names: Names, { targets }: Encoding): boolean {
  const isHeld =
    targets.length && targets.every((store) => store.keepsPaths && names.isIn(store, name));
  return !isHeld && /^$|\[\d+]|(^|[.:])\$l$/i.test(name);
}

/** Whether the flat keys of `edits`, which write the entry `name`, would be cut into other names. */
function fallsApart(
  name: string,
  edits: readonly Edit[],
  { naming }: RecordNode,
  place: Place,
): boolean {
  if (!/[.:[]/.test(name)) return false;
  const { all } = namesAt(placeHolding(edits, place, '', false), newLookup(), naming);
  return all.some((found) => found !== name);
}

/** The edits that store a whole record, or merge names into it. */
export function encodeRecord(
  node: RecordNode,
  value: unknown,
  place: Place,
  encoding: Encoding,
): Edit[] {
  const { item } = node;
  const { lookup, merge, targets } = encoding;
  const refuse = (key: string, message: string): [] => {
    lookup.problems.push({ key, message });
    return [];
  };
  if (!isPlainObject(value)) return refuse(place.key, 'is a record; give an object');

  const names = namesAt(place, newLookup(), node.naming);
  // Clearing and filling it again would lose what was not read, and names that keys cannot tell apart.
  const isWhole =
    !merge &&
    names.all.every((name) => names.placeOf(name).layers === place.layers) &&
    !wouldLose(node, place, encoding);
  const inner = { ...encoding, merge: merge && merge - 1 };
  const given = new Map<string, string[]>();
  const kept = new Set<string>();

  const content = Object.entries(value).flatMap(([name, entry]) => {
    const known = isWhole ? name : (names.find(name) ?? name);
    const at = isWhole ? placeBelow(place, [name], []) : names.placeOf(known);
    const spellings = [...(given.get(normalizeKey(name)) ?? []), name];
    given.set(normalizeKey(name), spellings);
    const areTwins = (): boolean =>
      !isWhole && spellings.every((each) => targets.every((store) => names.isIn(store, each)));
    if (spellings.length > 1 && !areTwins())
      return refuse(at.key, 'is given twice; keep one spelling');
    if (isReserved(name, names, encoding)) {
      return refuse(at.key, 'cannot be a name in this record; choose another');
    }
    if (entry === undefined) return [];
    kept.add(known);
    const edits = item.encode(entry, at, inner);
    const flat = targets.find((store) => !store.keepsPaths);
    if (!flat || !fallsApart(known, edits, node, place)) return edits;
    return refuse(
      at.key,
      `would come back from ${nameOf(flat)} as two names; choose one without . or :`,
    );
  });
  if (isWhole)
    return replacing(
      node,
      place,
      content.map((edit) => ({ ...edit, layers: place.layers })),
    );
  if (merge) return content;

  const removed = names.all.filter((name) => !kept.has(name)).map((name) => names.placeOf(name));
  const wasRead = (at: Place): boolean =>
    item.kind === 'object' || !!readIfSet(item, at, newLookup());
  return [...removed.filter(wasRead).flatMap((at) => item.encode(null, at, inner)), ...content];
}
