import { joinKey } from '../keys/path.ts';
import { readIfSet } from '../resolving/read-if-set.ts';
import { attempt, type Reading } from '../resolving/reading.ts';
import type { Part } from '../resolving/resolved.ts';
import { isSingle, type Shape } from '../resolving/shape.ts';
import { sourceOf } from '../store/store-name.ts';
import { findStatement, MAX_LENGTH, TOO_LONG } from './list-statement.ts';

/** The elements of the list at `key`: those that are stated, and then those that are appended. */
export function readElements(
  key: string,
  reading: Reading,
  item: Shape,
  separator: string | undefined,
): Part[] {
  const { problems, taken } = reading;
  const parts: Part[] = [];
  const statement = findStatement(key, reading, item, separator);
  if (!statement) return parts;
  const stated = taken.at(-1);
  const within = { ...reading, stores: statement.within };
  const beyond = { ...reading, stores: statement.beyond };
  const known = problems.length;
  const failed = reading.errors.length;

  for (let index = 0; ; index++) {
    const at = `${key}[${index}]`;
    const element =
      index >= statement.length
        ? readIfSet(item, at, beyond)
        : isSingle(item)
          ? readIfSet(item, at, within)
          : item.read(at, within);
    if (!element) {
      if (index >= statement.length) break;
      const message = `is missing, but the list has ${statement.length} elements`;
      problems.push({ key: at, message, source: statement.source?.() });
      return parts;
    }
    if (index === MAX_LENGTH) problems.push({ key, message: TOO_LONG });
    // A store that fails for every key would otherwise seem to have every element.
    if (index === MAX_LENGTH || reading.errors.length > failed) return parts;
    parts.push([String(index), element]);
  }

  const oneText = statement.source && stated?.type === 'list' && !/^\s*\[/.test(stated.text);
  if (problems.length > known && oneText && !separator && stated.text.includes(',')) {
    const first = problems[known]!;
    const message = `${first.message}; to split at commas, give the list separator: ','`;
    problems[known] = { ...first, message };
  }
  findStrays(key, beyond, item, parts.length);
  return parts;
}

/** Reports an element that would be lost: one after a gap, or one that is written `key.0`. */
function findStrays(key: string, reading: Reading, item: Shape, length: number): void {
  const { problems, taken } = reading;
  // A store that cannot list its keys is asked for the one after the gap.
  const indexes = new Set([length + 1]);
  for (const store of reading.stores) {
    for (const below of attempt(reading, store, () => store.keys?.(key)) ?? []) {
      const [, bracket, index] = /^(\[?)(\d+)(?:$|[\].:])/.exec(below) ?? [];
      if (index && !bracket) {
        const at = joinKey(key, below);
        const message = `is not read as an element; write ${key}[${index}]`;
        problems.push({ key: at, message, source: sourceOf(store, at) });
      } else if (+index! > length) {
        indexes.add(+index!);
      }
    }
  }
  for (const index of indexes) {
    const known = problems.length;
    const start = taken.length;
    readIfSet(item, `${key}[${index}]`, reading);
    const stray = taken[start];
    if (!stray) continue;
    problems.length = known;
    problems.push({
      key: `${key}[${length}]`,
      message: `is missing, but index ${index} is set; count from 0 with no gaps`,
      source: sourceOf(stray.store, stray.key),
    });
    return;
  }
}
