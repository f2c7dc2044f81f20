// Keys that sections and methods are given while the program runs.
import { joinKey, type KeyPath } from '../keys/grammar.ts';
import { keysAt } from '../lookup/entries.ts';
import { newLookup, placeBelow, type Lookup, type Place } from '../lookup/lookup.ts';
import type { DataNode } from '../schema/node.ts';
import type { Resolved } from '../schema/resolved.ts';
import { rootOf, settingsAbove, type Engine, type Route } from '../state/engine.ts';
import { noteHandedOut } from '../state/secrets.ts';
import { enforce } from '../state/verdict.ts';
import { write } from '../state/write.ts';
import { declaredAt, elementBelow, isAmbiguous, isList, namesBelow } from './children.ts';
import type { Site } from './mount.ts';

const hasSeparator = (name: string | number): boolean => /[.:[]/.test(String(name));

/** Whether `place` has elements, so that a number below it is an index. */
function hasElements(engine: Engine, place: Place, index: number): boolean {
  // A store that fails says so when the key is read.
  const lookup = newLookup();
  const has = (key: string): boolean =>
    place.layers.some((layer) => layer.find(key, lookup) ?? keysAt(layer, key, lookup).length);
  if (declaredAt(engine, place.path)?.kind === 'record') return false;
  return isList(engine, place, lookup) || has(`${place.key}[0]`) || has(`${place.key}[${index}]`);
}

/** The place at `path` below `start`. With `exact`, each name is looked for among those that the stores list. */
function walk(engine: Engine, start: Place, path: KeyPath, lookup: Lookup, exact: boolean): Place {
  let place = start;
  for (let at = 0; at < path.length;) {
    const segment = path[at]!;
    let taken = 1;
    if (typeof segment === 'number') {
      place = elementBelow(engine, place, segment, lookup);
    } else if (
      exact ||
      hasSeparator(segment) ||
      declaredAt(engine, place.path)?.kind === 'record'
    ) {
      const names = namesBelow(engine, place, lookup, segment);
      // Several segments may spell one name that holds dots, unless one of them is whole already.
      const end = path.findIndex(
        (each, index) => index >= at && (typeof each === 'number' || hasSeparator(each)),
      );
      const nameOf = (count: number): string | undefined =>
        names.find(joinKey(path.slice(at, at + count)));
      taken = Math.max(1, (end < 0 ? path.length : end) - at);
      while (taken > 1 && nameOf(taken) === undefined) taken--;
      const name = nameOf(taken);
      place =
        name === undefined && !hasSeparator(segment)
          ? placeBelow(place, [segment])
          : names.placeOf(name ?? segment);
    } else {
      place = placeBelow(place, [segment]);
    }
    at += taken;
  }
  return place;
}

/** The site at `typed` below `site`. A number in it is an index where there is a list. */
export function siteBelow(site: Site, typed: KeyPath): Site {
  if (!typed.length) return site;
  const { engine } = site;
  const below: (string | number)[] = [];
  for (const segment of typed) {
    const isNumber = typeof segment === 'string' && /^(0|[1-9]\d{0,8})$/.test(segment);
    const parent = isNumber && placeBelow(rootOf(engine), [...site.path, ...below]);
    below.push(
      parent && parent.key && hasElements(engine, parent, Number(segment))
        ? Number(segment)
        : segment,
    );
  }
  const route: Route = (root, lookup) => {
    const start = site.route(root, lookup);
    const place = walk(engine, start, below, lookup, false);
    return isAmbiguous(place) ? walk(engine, start, below, lookup, true) : place;
  };
  return { ...site, path: [...site.path, ...below], route };
}

/** Whether a declared setting makes the text at `site` a secret. */
export function isSecretAt({ engine, path }: Site): boolean {
  return settingsAbove(engine, joinKey(path)).some(({ node }) => node.secret);
}

/** Reads from the stores as they are now. Throws one error for all problems. */
export function readNow<T>(
  { engine, route }: Site,
  read: (place: Place, lookup: Lookup) => T,
  lookup = newLookup(),
): T {
  const result = read(route(rootOf(engine), lookup), lookup);
  enforce(engine, lookup);
  return result;
}

/** The value of `node` at `place`, for the application to have. */
export function handOut(engine: Engine, node: DataNode, place: Place, lookup: Lookup): Resolved {
  const resolved = node.read(place, lookup);
  noteHandedOut(engine, resolved);
  return resolved;
}

/** The value of `node` at `site`. */
export function getAt(site: Site, node: DataNode): unknown {
  return readNow(site, (place, lookup) => handOut(site.engine, node, place, lookup).value);
}

/** Writes `value` as `node` at `site`. */
export function setAt(site: Site, node: DataNode, value: unknown): void {
  write(site.engine, [{ to: { ...site, key: joinKey(site.path), node }, value }]);
}
