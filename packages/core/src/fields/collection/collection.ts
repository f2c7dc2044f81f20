import { whyRefused } from '../../errors/refusal.ts';
import { keep, newLookup, type Lookup, type Place } from '../../lookup/lookup.ts';
import { StoreLayer } from '../../lookup/store-layer.ts';
import type { Scope } from '../../schema/definition.ts';
import {
  declaredKey,
  type DataNode,
  type Edit,
  type Encoding,
  type Options,
} from '../../schema/node.ts';
import { NULL, UNSET, type Resolved } from '../../schema/resolved.ts';
import type { IConfigStore } from '../../store/store.ts';
import { EMPTY, validate } from '../value.ts';

/** What sets a list apart from a record. */
export interface Collection {
  readonly type: 'list' | 'record';
  readonly item: DataNode;
  /** What the stores have, which may be nothing. */
  read(place: Place, lookup: Lookup): Resolved;
  /** The edits for a value that is not `null`. */
  encode(value: unknown, place: Place, encoding: Encoding): Edit[];
  /** The edits that delete all of it. */
  remove(place: Place): Edit[];
}

/** `place` in a store called `name` that holds only what `edits` write, to be read as any other is. */
export function placeHolding(
  edits: readonly Edit[],
  place: Place,
  name: string,
  nested = true,
): Place {
  const store: IConfigStore = {
    name,
    keepsPaths: nested,
    canRead: true,
    canWrite: false,
    read: () => null,
    write() {},
  };
  const changes = edits.filter(({ only }) => !only).map(({ change }) => change);
  return { ...place, layers: [new StoreLayer(store, changes)] };
}

/** Adds `default`, `required` and `validate` to a list or record. */
export function withOptions(
  collection: Collection,
  options: Options,
  scope: Scope,
): Pick<DataNode, 'type' | 'options' | 'secret' | 'hidden' | 'read' | 'encode'> {
  const { type, item } = collection;
  let fallback: Resolved | undefined;

  function read(place: Place, lookup: Lookup): Resolved {
    const { key } = place;
    const own = newLookup(lookup);
    const resolved = collection.read(place, own);
    keep(lookup, own);
    if (own.problems.length) return resolved;
    const [first] = own.used;
    const isRefusedEmpty = options.required && !resolved.parts!.length;
    if (!first) {
      if (!fallback && isRefusedEmpty)
        lookup.problems.push({ key, message: 'is required', missing: place });
      return fallback ?? resolved;
    }
    try {
      if (isRefusedEmpty) lookup.problems.push({ key, message: EMPTY, source: first.source() });
      else validate(options, resolved.value);
    } catch (error) {
      const message = whyRefused(error, type, resolved.value, resolved.secret || item.hidden);
      lookup.problems.push({ key, message, source: first.source() });
    }
    return resolved;
  }

  /** The edits for `value`. A whole value is also read back from them, which runs every check on it. */
  function tryOut(
    value: unknown,
    place: Place,
    encoding: Encoding,
  ): { edits: Edit[]; readBack?: Resolved } {
    const { lookup, merge, isInner, option = 'the new value' } = encoding;
    const own = newLookup(lookup);
    const edits = collection.encode(value, place, { ...encoding, lookup: own, isInner: true });
    const isChecked = !isInner && !(merge && type === 'record') && !own.problems.length;
    const readBack = isChecked ? read(placeHolding(edits, place, option), own) : undefined;
    keep(lookup, own);
    return { edits, readBack };
  }

  if (options.optional) {
    fallback = UNSET;
  } else if (options.default === null) {
    if (!options.required) fallback = NULL;
  } else if (options.default !== undefined) {
    // Any key will do, since a value does not know its own.
    const key = declaredKey(scope.path) || type;
    const encoding = { lookup: scope.lookup, targets: [], option: 'default' };
    fallback = tryOut(options.default, { key, path: [key], layers: [] }, encoding).readBack;
  }

  return {
    type,
    options,
    secret: item.secret,
    hidden: item.hidden,
    read,
    encode: (value, place, encoding) =>
      value === null ? collection.remove(place) : tryOut(value, place, encoding).edits,
  };
}
