import { entriesAt } from '../../lookup/entries.ts';
import { use, type Lookup, type Place } from '../../lookup/lookup.ts';
import { namesAt } from '../../lookup/names.ts';
import { defineField, FIELD_OPTIONS } from '../../schema/definition.ts';
import type { SchemaEntry } from '../../schema/field.ts';
import type { DefaultFor, ValueOf } from '../../schema/infer.ts';
import type { RecordNode } from '../../schema/node.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../../schema/options.ts';
import type { Part, Resolved } from '../../schema/resolved.ts';
import type { Exposing, Setting } from '../../state/engine.ts';
import { withOptions, type Collection } from '../collection/collection.ts';
import { readIfSet } from '../collection/if-set.ts';
import { compileItem } from '../collection/object.ts';
import { replacing } from '../collection/replace.ts';
import { encodeRecord } from './encode.ts';
import { checkShapes, namingFor } from './naming.ts';
import { frozenRecord, recordGetter } from './view.ts';

/** The options of `record`. */
export interface RecordOptions<Entry> extends FieldOptions<{
  readonly [name: string]: DefaultFor<Entry>;
}> {
  /** With `false`, the highest store that has the record gives all of its names, as for a list. */
  readonly merge?: boolean | undefined;
}

type RecordOf<Entry, Options> = Options extends { readonly writable: true }
  ? { [name: string]: Entry }
  : { readonly [name: string]: Entry };

/**
 * `place` without the stores below the highest that has the record. A variable or flag for one name
 * only overrides that name, as one for an element does.
 */
function asStated(place: Place, lookup: Lookup): Place {
  for (const [index, layer] of place.layers.entries()) {
    const { store } = layer;
    const entries = entriesAt(layer, place.key, lookup);
    const object = entries.find(({ key, kind }) => !key && kind === 'object');
    const overrides = store.prefix !== undefined || store.namesFor?.(place.key)[0]?.kind === 'flag';
    if (!object && (overrides || !entries.some(({ key }) => key))) continue;
    // An empty object states the record too, so that its default does not apply.
    if (object && entries.length === 1) {
      use(
        lookup,
        { text: '{}', store, storeKey: place.key, secret: false, source: object.source },
        place.key,
        'record',
      );
    }
    return { ...place, layers: place.layers.slice(0, index + 1) };
  }
  return place;
}

function readRecord({ item, naming }: RecordNode, place: Place, lookup: Lookup): Resolved {
  const names = namesAt(place, lookup, (listing, all) => {
    checkShapes(listing, item, place, lookup);
    return naming(listing, all);
  });
  const parts = names.all.flatMap((name): Part[] => {
    const at = names.placeOf(name);
    // A group that is named is there, whether or not any of its keys has a value.
    const value = item.kind === 'object' ? item.read(at, lookup) : readIfSet(item, at, lookup);
    return value ? [[name, value]] : [];
  });
  return frozenRecord(place.key, parts);
}

/** An object whose names come from the stores, looked up in any case. Unset, it is `{}`. */
export function record<
  Item extends SchemaEntry,
  const Options extends RecordOptions<NonNullable<ValueOf<Item>>> = NoOptions,
>(
  item: Item,
  options?: Only<Options, RecordOptions<unknown>>,
): FieldOf<RecordOf<NonNullable<ValueOf<Item>>, Options>, Options, never> {
  return defineField(
    'record()',
    options,
    { ...FIELD_OPTIONS, merge: 'boolean' },
    (given, scope) => {
      const entry = compileItem(item, scope, '*');
      // The members that `withOptions` adds need these to check a default.
      const node = {
        kind: 'record',
        type: 'record',
        item: entry,
        naming: namingFor(entry),
      } as RecordNode;
      const collection: Collection = {
        type: 'record',
        item: entry,
        read: (place, lookup) =>
          readRecord(node, given.merge === false ? asStated(place, lookup) : place, lookup),
        encode: (value, place, encoding) => encodeRecord(node, value, place, encoding),
        remove: (place) => replacing(node, place),
      };
      const exposing: Exposing<Setting> = { expose: (setting) => recordGetter(setting, entry) };
      return Object.assign(node, withOptions(collection, given, scope), exposing);
    },
  );
}
