import { type DeclaredKeys, type DeclaredSegment, joinKey } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { indexesBelow } from '../document/list-entries.ts';
import { depthsOf, isOpen, segmentsOf, sliceKey } from '../document/segments.ts';
import { spellingLevels, spellLike } from '../document/spellings.ts';
import type { FormatEntry, Path } from '../format/format.ts';
import type { Step } from './steps.ts';

/** One name of a step's path, which spans the segments of its key from `start` up to `end`. */
interface Name {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly declared: DeclaredSegment | undefined;
  readonly isLast: boolean;
}

const spells = ({ path }: FormatEntry, { text, start, end }: Name): boolean =>
  sliceKey(joinKey(path), start, end) === text;

/** Whether a name of the entry's own ends where `name` does, and none ends within it. */
const isWhole = ({ path }: FormatEntry, { start, end }: Name): boolean =>
  depthsOf(path).find((depth) => depth > start) === end;

/** Whether `entry`, which does not have `name` whole, is read as a part of it: flat keys split. */
function splitsAt(
  document: Document,
  declared: DeclaredKeys,
  entry: FormatEntry,
  name: Name,
): boolean {
  if (document.hasShapes && (!isOpen(name.declared) || name.declared?.type === 'record')) {
    // Where any name may follow, only the text can tell where this one ends.
    const depths = depthsOf(entry.path);
    const own = depths.findIndex((depth) => depth > name.start);
    const holdsNames = !!entry.object || typeof entry.path[own + 1] === 'string';
    if (holdsNames || depths[own]! < name.end) return false;
  }
  if (!isOpen(name.declared)) return !document.hasShapes || !name.isLast;
  const { segments } = declared.match(joinKey(entry.path), true);
  return segments.lastIndexOf(name.declared!) + 1 === name.end;
}

/** What each name of `path` is declared as. Its key alone would not show where an open name ends. */
function declaredNames(declared: DeclaredKeys, path: Path): (DeclaredSegment | undefined)[] {
  const depths = depthsOf(path);
  const flat = declared.match(joinKey(path)).segments;
  const undotted = path.map((name, at) =>
    typeof name === 'string' && isOpen(flat[depths[at - 1] ?? 0]) ? '*' : name,
  );
  const whole = declared.match(joinKey(undotted));
  return whole.declared
    ? depthsOf(undotted).map((depth) => whole.segments[depth - 1])
    : depths.map((depth) => flat[depth - 1]);
}

/** What `path` leads to when its names are taken exactly. */
interface Route {
  /** The entries at or below the longest start of the path that has any. */
  readonly entries: readonly FormatEntry[];
  /** How many names that start has. */
  readonly length: number;
}

/** Follows `path` name by name, and leaves behind the twins and the longer names of each. */
function follow(document: Document, declared: DeclaredKeys, path: Path): Route {
  const key = joinKey(path);
  const segments = declaredNames(declared, path);
  const levels = spellingLevels(document, declared, key, true);
  const depths = depthsOf(path);
  const hasOpenName = segments.some(isOpen);
  // With no schema to say otherwise, the names of a tree are what its text says they are.
  const maySplit = !document.hasShapes || segments.some(Boolean);
  const entriesAt = (length: number): FormatEntry[] =>
    indexesBelow(levels[depths[length - 1]! - 1] ?? []).map((index) => document.entries[index]!);

  // Left out until some name has had to choose, since all of a level is a lot to list.
  let chosen: FormatEntry[] | undefined;
  let length = 0;
  for (const text of path) {
    const [start, end] = [depths[length - 1] ?? 0, depths[length]!];
    const segment = segments[length];
    if (!levels[end - 1]?.length) break;
    // Around the names of a record, the schema's own are found in any spelling, as ever.
    const mayChoose = typeof text === 'string' && (!hasOpenName || !segment || isOpen(segment));
    if (chosen || mayChoose) {
      const before = chosen && new Set(chosen);
      let next = entriesAt(length + 1).filter((entry) => before?.has(entry) ?? true);
      if (mayChoose) {
        const name = { text, start, end, declared: segment, isLast: length === path.length - 1 };
        if (!segment || isOpen(segment)) {
          next = next.filter(
            (entry) =>
              isWhole(entry, name) || (maySplit && splitsAt(document, declared, entry, name)),
          );
        }
        const spelt = next.filter((entry) => spells(entry, name));
        if (spelt.length || isOpen(segment) || (!segment && name.isLast)) next = spelt;
      }
      if (!next.length) break;
      chosen = next;
    }
    length++;
  }
  return { entries: chosen ?? (length ? entriesAt(length) : []), length };
}

/** The part of `document` that `step` may touch: for an exact one, only what has exactly its names. */
export function scopeOf(document: Document, declared: DeclaredKeys, step: Step): Document {
  if (!step.exact || !step.path.length) return document;
  const { entries, length } = follow(document, declared, step.path);
  if (length < step.path.length) return document.only([]);
  const depth = segmentsOf(step.key).length;
  return document.only(
    step.below ? entries : entries.filter(({ path }) => segmentsOf(joinKey(path)).length === depth),
  );
}

/** Where a new value at `path` goes: in the text's own names, as far as it has exactly those. */
export function exactPlace(document: Document, declared: DeclaredKeys, path: Path): Path {
  const depths = depthsOf(path);
  const { entries, length } = follow(document, declared, path);
  const model = entries.at(-1);
  if (!model) return path;
  if (!document.hasShapes) return spellLike(path, joinKey(model.path), depths[length - 1]!);
  // The innermost object or array on the way, which may have several of the names in one.
  const own = depthsOf(model.path);
  const shared = depths.slice(0, length).findLastIndex((depth) => own.includes(depth));
  return [...model.path.slice(0, own.indexOf(depths[shared]!) + 1), ...path.slice(shared + 1)];
}

/** Whether all that an exact `step` is not about has the same names and texts in both documents. */
export function keepsOtherNames(
  before: Document,
  after: Document,
  declared: DeclaredKeys,
  step: Step,
): boolean {
  const others = (document: Document): string => {
    const own = new Set(scopeOf(document, declared, step).entries);
    return document.entries
      .filter((entry) => entry.text !== undefined && !own.has(entry))
      .map(({ path, text }) => JSON.stringify([path, text]))
      .sort()
      .join();
  };
  return others(before) === others(after);
}
