// Where a flat key, which shows neither the spelling of its names nor where they end, leads in a tree.
import { Refusal } from '../../errors/refusal.ts';
import type { KeyPath } from '../../keys/grammar.ts';
import { looseName, normalizeKey } from '../../keys/spelling.ts';
import {
  keep,
  newLookup,
  placeBelow,
  type Found,
  type Layer,
  type Lookup,
  type Place,
} from '../../lookup/lookup.ts';
import { inCapitals } from '../../lookup/names.ts';
import { partsOf, type Tree } from './tree.ts';

/** The ways in which `given` may spell `name`, the closest first. */
const SPELLINGS: readonly ((name: string, given: string) => boolean)[] = [
  (name, given) => normalizeKey(name) === normalizeKey(given),
  (name, given) => looseName(name) === looseName(given) || inCapitals(name).includes(given),
];

function nameFor(given: string, parts: ReadonlyMap<string, Tree>): string | undefined {
  if (parts.has(given)) return given;
  for (const spells of SPELLINGS) {
    const names = [...parts.keys()].filter((name) => spells(name, given));
    if (names.length > 1) throw new Refusal(`may be for ${names.join(' or ')}; spell one exactly`);
    if (names.length) return names[0];
  }
  return undefined;
}

/** The first step of `segments` from `tree`, and how many of them it takes. */
function stepOf(
  tree: Tree | undefined,
  segments: KeyPath,
  mark: string,
): [string | number, number] {
  const first = String(segments[0]);
  if (tree?.kind === 'object') {
    for (let length = 1; length <= segments.length; length++) {
      const name = nameFor(segments.slice(0, length).join(mark), tree.parts);
      if (name !== undefined) return [name, length];
    }
    return [first, 1];
  }
  if (tree?.kind !== 'list') return [first === '0' ? 0 : segments[0]!, 1];
  if (/^(0|[1-9]\d*)$/.test(first)) return [Number(first), 1];
  throw new Refusal('is set for a name in a list; write an index, or replace the whole list');
}

/** Where a flat key leads. */
export interface Way {
  /** Spelt as in the tree, as far as that goes. */
  readonly path: KeyPath;
  /** What stands there. */
  readonly old: Tree | undefined;
  /** What stands above that. */
  readonly passed: readonly Tree[];
}

/** The way of `segments`, of which several may be one name with `mark` between them. */
function walk(tree: Tree | undefined, segments: KeyPath, mark: string): Way {
  const path: (string | number)[] = [];
  const passed: Tree[] = [];
  for (let at = 0; at < segments.length;) {
    const [name, length] = stepOf(tree, segments.slice(at), mark);
    path.push(name);
    at += length;
    if (tree) passed.push(tree);
    tree = tree?.kind === 'single' ? undefined : tree?.parts.get(String(name));
  }
  return { path, old: tree, passed };
}

/** The way of a flat key in `tree`. In capitals, one `_` also separates if that leads to a leaf. */
export function follow(tree: Tree | undefined, segments: KeyPath): Way {
  const way = walk(tree, segments, '.');
  if (way.old) return way;
  const words = segments.flatMap((name): KeyPath =>
    typeof name === 'string' && name === name.toUpperCase() ? name.split('_') : [name],
  );
  try {
    const other = walk(tree, words, '_');
    return other.old ? other : way;
  } catch {
    // `HOSTS_MAX` beside the list `hosts` is a new name.
    return way;
  }
}

/**
 * The texts that a flat `layer` has for the parts of `tree`. Only asking finds `DB_DRIVER_SSL`, in
 * which nothing shows where the setting's key ends, and the keys of a store that cannot list them.
 */
export function textsFor(
  tree: Tree | undefined,
  layer: Layer,
  place: Place,
  lookup: Lookup,
): { path: KeyPath; found: Found }[] {
  if (!tree || layer.store.keepsPaths) return [];
  return partsOf(tree).flatMap(([path]) => {
    const search = newLookup(lookup);
    const found = path.length ? layer.find(placeBelow(place, path).key, search) : undefined;
    const isOwn = found && !found.isPart;
    if (isOwn || search.failures.length) keep(lookup, search);
    return isOwn ? { path, found } : [];
  });
}
