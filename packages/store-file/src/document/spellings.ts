import {
  type DeclaredKeys,
  type DeclaredSegment,
  joinKey,
  looseName,
  normalizeKey,
} from '@confstack/core';
import type { Path } from '../format/format.ts';
import type { Document } from './document.ts';
import { depthsOf, isNamed, segmentsOf, sliceKey } from './segments.ts';
import type { Reading, Slot } from './slots.ts';
import type { Branch } from './tree.ts';
import { readingOf } from './twin-lists.ts';

/** The children of `parent` that spell `name`: the exact one, then loose ones from the last up. */
function childrenFor(
  parent: Branch,
  name: string | number,
  segment: DeclaredSegment | undefined,
): Branch[] {
  const exact = parent.children?.get(name);
  const found = exact ? [exact] : [];
  if (typeof name === 'number' || !segment || !isNamed(segment)) return found;
  const loose = looseName(name);
  const plain = loose === name ? undefined : parent.children?.get(loose);
  const others = (parent.respelt?.get(loose) ?? []).toReversed();
  for (const other of plain ? [...others, plain] : others) {
    // A spelling that the schema declares belongs to that setting alone.
    if (!segment.parent?.children.has(other.name)) found.push(other);
  }
  return found;
}

/**
 * For each segment of `key`, the branches that spell the key up to there, best first. A list is
 * read from one spelling only, so the others are left out unless `all` are asked for.
 */
export function spellingLevels(
  document: Document,
  declared: DeclaredKeys,
  key: string,
  all = false,
): Branch[][] {
  const { segments } = declared.match(key);
  let level = [document.tree];
  return segmentsOf(normalizeKey(key)).map((name, depth) => {
    const segment = segments[depth];
    level = level.flatMap((parent) => childrenFor(parent, name, segment));
    if (!all && segment?.type === 'list' && level.length > 1) {
      level = [level.find((branch) => branch.hasText) ?? level[0]!];
    }
    return level;
  });
}

/** The branches that spell the whole of `key`, best first. */
export function spellings(
  document: Document,
  declared: DeclaredKeys,
  key: string,
  all = false,
): Branch[] {
  return spellingLevels(document, declared, key, all).at(-1) ?? [];
}

/** The slot of the best spelling of `key` that has a text. */
export function findValue(
  document: Document,
  declared: DeclaredKeys,
  key: string,
): Slot | undefined {
  const exact = document.slot(normalizeKey(key));
  if (exact?.text !== undefined) return exact;
  return spellings(document, declared, key).find(({ slot }) => slot?.text !== undefined)?.slot;
}

/** Whether `text` is empty, and `key` is of a type that takes that as unset. */
export function countsAsUnset(declared: DeclaredKeys, key: string, text: string): boolean {
  if (text.trim()) return false;
  return !['string', 'list', undefined].includes(declared.match(key).declared?.type);
}

/** The text of each spelling of `key`, best first. Of one that is repeated, the last counts. */
export function readings(document: Document, declared: DeclaredKeys, key: string): Reading[] {
  const bySpelling = new Map<string, Reading>();
  for (const { slot } of spellings(document, declared, key)) {
    if (slot?.text === undefined) continue;
    for (const at of slot.entries.toReversed()) {
      const { path, text } = document.entries[at]!;
      const spelling = JSON.stringify(path);
      if (!bySpelling.has(spelling)) bySpelling.set(spelling, { text, at });
    }
  }
  return [...bySpelling.values()];
}

/** What `key` reads: its best spelling, unless that counts as unset and another does not. */
export function findReading(
  document: Document,
  declared: DeclaredKeys,
  key: string,
): Reading | undefined {
  const slot = findValue(document, declared, key) ?? document.slot(normalizeKey(key));
  const best = slot && readingOf(document, declared, slot);
  if (best?.text === undefined) return undefined;
  if (!countsAsUnset(declared, key, best.text)) return best;
  return readings(document, declared, key).find(({ text }) => text?.trim()) ?? best;
}

/** That, or else the section, object or array at `key`. */
export function findPlace(
  document: Document,
  declared: DeclaredKeys,
  key: string,
): Reading | undefined {
  return (
    findReading(document, declared, key) ??
    spellings(document, declared, key).find(({ slot }) => slot?.at !== undefined)?.slot
  );
}

/** `path` with its first `known` segments spelt as those of the key `model`. */
export function spellLike(path: Path, model: string, known: number): Path {
  const depths = depthsOf(path);
  return path.map((name, at) =>
    typeof name === 'number' || depths[at]! > known
      ? name
      : sliceKey(model, depths[at - 1] ?? 0, depths[at]!),
  );
}

/** `path` in the text's spelling, as far as the text has it. */
export function respell(document: Document, declared: DeclaredKeys, path: Path): Path {
  const levels = spellingLevels(document, declared, joinKey(path));
  // A branch that only stands for the start of a name, as `a` does in `a[b]`, spells nothing.
  const spelt = levels.map((level) => level.filter(({ slot, children }) => slot ?? children));
  const known = spelt.findLastIndex((level) => level.length > 0) + 1;
  const deepest = spelt[known - 1];
  const model = deepest?.find((branch) => branch.hasText) ?? deepest?.[0];
  return spellLike(path, model?.first?.key ?? '', known);
}
