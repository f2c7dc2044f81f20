import { entriesAt } from '../../lookup/entries.ts';
import { joinKey, LENGTH, restOfKey, splitKey } from '../../keys/grammar.ts';
import { KeyMap } from '../../keys/key-map.ts';
import { looseKey, normalizeKey } from '../../keys/spelling.ts';
import {
  newLookup,
  placeBelow,
  type Entry,
  type Layer,
  type Place,
  type Used,
} from '../../lookup/lookup.ts';
import type { Batch, DataNode, Edit, Encoding } from '../../schema/node.ts';
import { aimed } from '../../state/write.ts';
import type { StoreChange } from '../../store/store-change.ts';

/** The type under which a value of each kind is written back. */
const TYPE_OF_KIND: Partial<Record<Entry['kind'], string>> = { number: 'double', boolean: 'bool' };

/** The change that writes `entry` below `place`. */
export function changeOf(entry: Entry, place: Place): StoreChange {
  const rest = entry.path ?? splitKey(entry.key);
  const { key, path } = placeBelow(place, rest);
  const type = rest.at(-1) === LENGTH ? 'length' : (TYPE_OF_KIND[entry.kind] ?? 'string');
  if (entry.made && entry.text !== undefined)
    return { key, path, text: entry.made.text, type, hasReferences: true };
  return { key, path, text: entry.text ?? null, type };
}

/** The texts that `node` takes from `layer` alone. */
function usedIn(layer: Layer, node: DataNode, place: Place): Used[] {
  const lookup = newLookup();
  node.read({ ...place, layers: [layer] }, lookup);
  return lookup.used;
}

/** What `layer` has below `place` that `node` does not read, such as a member that it does not declare. */
export function unreadIn(layer: Layer, node: DataNode, place: Place): Entry[] {
  const read = new Set(
    usedIn(layer, node, place).map(({ key }) => looseKey(restOfKey(key, place.key))),
  );
  return entriesAt(layer, place.key, newLookup()).filter((entry, at, all) => {
    // An object or list is read by way of what it holds, which follows it.
    const isFilled = entry.text === undefined && all[at + 1]?.key.startsWith(entry.key);
    return entry.key && !isFilled && entry.kind !== 'list' && !read.has(looseKey(entry.key));
  });
}

/** Whether `layer` has names below `place` that differ only in letter case or in where they end. */
function hasTwins(layer: Layer, place: Place): boolean {
  const keys = entriesAt(layer, place.key, newLookup()).map(({ key }) => normalizeKey(key));
  return new Set(keys).size < keys.length;
}

/** Whether clearing `place` and writing its value again would lose something that a target has. */
export function wouldLose(node: DataNode, place: Place, { targets }: Encoding): boolean {
  return place.layers
    .filter(({ store }) => targets.includes(store))
    .some((layer) => unreadIn(layer, node, place).length > 0 || hasTwins(layer, place));
}

/** All that the store of `layer` has at or below `place`, as the changes that would write it. */
function contentOf(layer: Layer, node: DataNode, place: Place): StoreChange[] {
  const lookup = newLookup();
  const content = new KeyMap<StoreChange>();
  const own = { key: place.key, path: place.path, text: null, type: 'string' };
  for (const change of [
    own,
    ...entriesAt(layer, place.key, lookup).map((each) => changeOf(each, place)),
  ]) {
    if (!content.get(change.key)) content.set(change.key, change);
  }
  // Reading finds the keys of a store that cannot list them. The second pass hides what states
  // the list, and so reaches the elements that are left over past its end.
  const statement = [place.key, joinKey([place.key, LENGTH])];
  const unstated: Layer = {
    store: layer.store,
    find: (key, notes) => (statement.includes(key) ? undefined : layer.find(key, notes)),
  };
  for (const each of layer.store.keys ? [layer] : [layer, unstated]) {
    for (const { key, type } of usedIn(each, node, place)) {
      const { path } = content.get(key) ?? placeBelow(place, splitKey(restOfKey(key, place.key)));
      content.set(key, { key: content.get(key)?.key ?? key, path, text: null, type });
    }
  }
  return content.entries('').flatMap(([, change]) => {
    const found = layer.find(change.key, lookup);
    return found && !found.isPart ? { ...change, text: found.made?.text ?? found.text } : [];
  });
}

/** What deleting all at or below `place` comes to in `layer`. */
function clearing(layer: Layer, node: DataNode, place: Place, change: StoreChange): Batch {
  const { store } = layer;
  const all = store.canRead ? contentOf(layer, node, place) : [];
  // Keys below a list need not be its own: `hosts.timeout` beside `hosts`.
  const isOwn = ({ key }: StoreChange): boolean =>
    node.kind !== 'list' || /^($|\[|\$l|\d+($|[.:[]))/i.test(restOfKey(key, place.key));
  const old = all.filter(isOwn);
  const hasNeighbours = old.length < all.length || (layer.isNarrowed && !store.keepsPaths);
  if (store.writeMany && !hasNeighbours) {
    return {
      changes: aimed(layer, [change]),
      undo: store.canRead ? aimed(layer, [change, ...old]) : [],
    };
  }
  const deletions = old.map((each) => ({ ...each, text: null }));
  return { changes: aimed(layer, deletions), undo: aimed(layer, old) };
}

/** The edits that put `content` in the place of all that `node` has at or below `place`. */
export function replacing(node: DataNode, place: Place, content: readonly Edit[] = []): Edit[] {
  const { key, path, layers } = place;
  const change = { key, path, text: null, type: node.type, below: true };
  const clear = (layer: Layer): Batch => clearing(layer, node, place, change);
  return [{ change, layers, clear }, ...content.filter((edit) => edit.change.text !== null)];
}
