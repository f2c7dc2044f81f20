import { keep, newLookup, type Lookup, type Place } from '../../lookup/lookup.ts';
import type { DataNode } from '../../schema/node.ts';
import type { Resolved } from '../../schema/resolved.ts';

/** The value at `place` if any store has some of it. What is absent causes no problem. */
export function readIfSet(node: DataNode, place: Place, lookup: Lookup): Resolved | undefined {
  const own = newLookup(lookup);
  const resolved = node.read(place, own);
  if (!own.used.length && !own.failures.length) return undefined;
  keep(lookup, own);
  return resolved;
}
