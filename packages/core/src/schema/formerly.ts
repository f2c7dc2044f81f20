import { splitKey, type KeyPath } from '../keys/grammar.ts';
import { respelt } from '../lookup/layers.ts';
import { keep, newLookup, type Found, type Layer, type Place } from '../lookup/lookup.ts';
import { declaredKey, type DataNode } from './node.ts';

/** `place` with each store asked for the `former` paths too, after its own. `onFound` hears what they give. */
export function withFormerPaths(
  place: Place,
  former: readonly KeyPath[],
  onFound?: (found: Found) => void,
): Place {
  const formerLayer = (layer: Layer, path: KeyPath): Layer => {
    const other = respelt(layer, place.path, path);
    return {
      ...other,
      find(key, lookup) {
        const found = other.find(key, lookup);
        if (found) onFound?.(found);
        return found;
      },
    };
  };
  const layers = place.layers.flatMap((layer) => [
    layer,
    ...former.map((path) => formerLayer(layer, path)),
  ]);
  return { ...place, layers };
}

/** `node`, which stands at `path`, reading and deleting its `formerly` keys as well. */
export function withFormerKeys(node: DataNode, path: KeyPath): DataNode {
  const keys = node.options.formerly!;
  if (!Array.isArray(keys) || keys.some((key) => !key || typeof key !== 'string')) {
    throw new Error("formerly takes whole keys, as in ['old.key']");
  }
  if (declaredKey(path).includes('*')) {
    throw new Error(
      'cannot have formerly, since it has no whole key; put that on its list or record',
    );
  }
  const former = keys.map(splitKey);
  return {
    ...node,
    read(place, lookup) {
      const own = newLookup(lookup);
      const sources = new Set<Found['source']>();
      const resolved = node.read(
        withFormerPaths(place, former, ({ source }) => sources.add(source)),
        own,
      );
      for (const { storeKey, source } of own.used.filter(({ source }) => sources.has(source))) {
        const message = `is set under its former key ${storeKey}; rename that to ${place.key}`;
        own.warnings.push({ code: 'FORMER_KEY', key: place.key, message, source: source() });
      }
      keep(lookup, own);
      return resolved;
    },
    encode: (value, place, encoding) =>
      node.encode(value, withFormerPaths(place, former), encoding),
  };
}
