import type { Reading } from './reading.ts';
import type { Resolved } from './resolved.ts';
import type { Shape } from './shape.ts';

/** The value at `key` if any store has some of it. What is absent causes no problem. */
export function readIfSet(item: Shape, key: string, reading: Reading): Resolved | undefined {
  const { problems, errors, taken } = reading;
  const known = problems.length;
  const found = taken.length + errors.length;
  const resolved = item.read(key, reading);
  if (taken.length + errors.length > found) return resolved;
  problems.length = known;
  return undefined;
}
