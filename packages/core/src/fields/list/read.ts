import { wholeKey } from '../../keys/grammar.ts';
import { normalizeKey } from '../../keys/spelling.ts';
import {
  elementAt,
  elementsAt,
  MAX_LENGTH,
  MAX_TOTAL,
  TOO_LONG,
  type Elements,
} from '../../lookup/elements.ts';
import { keysAt } from '../../lookup/entries.ts';
import {
  keep,
  newLookup,
  placeBelow,
  type Layer,
  type Lookup,
  type Place,
} from '../../lookup/lookup.ts';
import type { ListNode } from '../../schema/node.ts';
import type { Part } from '../../schema/resolved.ts';
import { readIfSet } from '../collection/if-set.ts';

const COMMA_ADVICE = "to split at commas, give the list separator: ','";

/** The indexes that stores list for a list. */
interface Listed {
  readonly indexes: Set<number>;
  /** The layers that write an index as `list.0`. */
  readonly dotted: Set<Layer>;
}

/** Whether the key `rest`, which starts with the dotted `index`, is one that an element reads from `layer`. */
function isRead(
  { item }: ListNode,
  place: Place,
  layer: Layer,
  index: string,
  rest: string,
): boolean {
  const probe = newLookup();
  item.read(placeBelow(place, [index], [layer]), probe);
  const key = normalizeKey(wholeKey(place.key, rest));
  return probe.used.some(({ storeKey }) => normalizeKey(storeKey) === key);
}

/** `list.0` may override what another store states. Otherwise it is more likely a slip, and is refused. */
function listedIndexes(
  node: ListNode,
  place: Place,
  { statement, beyond }: Elements,
  lookup: Lookup,
): Listed {
  const listed: Listed = { indexes: new Set(), dotted: new Set() };
  for (const layer of beyond) {
    const mayOverride = statement && statement.store !== layer.store;
    for (const rest of keysAt(layer, place.key, lookup)) {
      const [, bracket, index] = /^(\[?)(\d+)(?:$|[\].:[])/.exec(rest) ?? [];
      if (!index) continue;
      if (bracket || (mayOverride && isRead(node, place, layer, index, rest))) {
        listed.indexes.add(Number(index));
        if (!bracket) listed.dotted.add(layer);
      } else {
        const key = wholeKey(place.key, rest);
        const message = `is not read as an element; write ${place.key}[${index}]`;
        lookup.problems.push({ key, message, source: layer.find(key, lookup)?.source() });
      }
    }
  }
  return listed;
}

/** The elements that are stated, and then those that are appended. */
function readInOrder(
  { item }: ListNode,
  { length, statement }: Elements,
  placeOf: (index: number) => Place,
  lookup: Lookup,
): Part[] {
  const parts: Part[] = [];
  // A store that fails for every key would otherwise seem to have every element.
  while (!lookup.failures.length && parts.length <= MAX_LENGTH) {
    if (lookup.listed.elements > MAX_TOTAL) break;
    const index = parts.length;
    const place = placeOf(index);
    const isThere = index < length && item.kind !== 'value';
    const element = isThere ? item.read(place, lookup) : readIfSet(item, place, lookup);
    if (!element) {
      const message = `is missing, but the list has ${length} elements`;
      if (index < length)
        lookup.problems.push({ key: place.key, message, source: statement?.source() });
      break;
    }
    parts.push([String(index), element]);
  }
  return parts;
}

/** The elements of the list at `place`. */
export function readElements(node: ListNode, place: Place, lookup: Lookup): Part[] {
  const { key } = place;
  const elements = elementsAt(place, lookup, node.form);
  if (!elements) return [];
  const { indexes, dotted } = listedIndexes(node, place, elements, lookup);
  const placeOf = (index: number): Place =>
    elementAt(place, elements, index, (layer) => dotted.has(layer));

  const own = newLookup(lookup);
  const parts = readInOrder(node, elements, placeOf, own);
  const [problem] = own.problems;
  if (elements.hasLooseComma && problem) {
    own.problems[0] = { ...problem, message: `${problem.message}; ${COMMA_ADVICE}` };
  } else if (elements.hasLooseComma) {
    const message = `is split at white space, so its commas stay in the elements; ${COMMA_ADVICE}, or else quote each element`;
    own.warnings.push({
      code: 'COMMA_IN_LIST',
      key,
      message,
      source: elements.statement!.source(),
    });
  }
  keep(lookup, own);
  if (parts.length > MAX_LENGTH) lookup.problems.push({ key, message: TOO_LONG });
  if (own.failures.length || parts.length < elements.length || parts.length > MAX_LENGTH)
    return parts;

  // An element after a gap would be lost. A store that cannot list its keys is asked for the next.
  for (const index of new Set([parts.length + 1, ...indexes])) {
    if (index <= parts.length) continue;
    const probe = newLookup(lookup);
    node.item.read(placeOf(index), probe);
    const [stray] = probe.used;
    if (!stray) continue;
    lookup.used.push(stray);
    lookup.problems.push({
      key: `${key}[${parts.length}]`,
      message: `is missing, but index ${index} is set; number the elements from 0 with no gaps`,
      source: stray.source(),
    });
    break;
  }
  return parts;
}
