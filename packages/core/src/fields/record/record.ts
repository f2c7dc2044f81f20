import type { Lookup, Place } from '../../lookup/lookup.ts';
import { namesAt } from '../../lookup/names.ts';
import { defineField, FIELD_OPTIONS } from '../../schema/definition.ts';
import type { Field, Schema } from '../../schema/field.ts';
import type { DefaultFor, ValueOf } from '../../schema/infer.ts';
import type { RecordNode } from '../../schema/node.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../../schema/options.ts';
import type { Part, Resolved } from '../../schema/resolved.ts';
import type { Exposing, Setting } from '../../state/engine.ts';
import { withOptions, type Collection } from '../collection/collection.ts';
import { readIfSet } from '../collection/compose.ts';
import { compileItem } from '../collection/object.ts';
import { replacing } from '../collection/replace.ts';
import { encodeRecord } from './encode.ts';
import { checkShapes, namingFor } from './naming.ts';
import { frozenRecord, recordGetter } from './view.ts';

/** The options of `record`. */
export type RecordOptions<Entry> = FieldOptions<{ readonly [name: string]: DefaultFor<Entry> }>;

type RecordOf<Entry, Options> = Options extends { readonly writable: true }
  ? { [name: string]: Entry }
  : { readonly [name: string]: Entry };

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
  Item extends Field | Schema,
  const Options extends RecordOptions<NonNullable<ValueOf<Item>>> = NoOptions,
>(
  item: Item,
  options?: Only<Options, RecordOptions<unknown>>,
): FieldOf<RecordOf<NonNullable<ValueOf<Item>>, Options>, Options, never> {
  return defineField('record()', options, FIELD_OPTIONS, (given, scope) => {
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
      read: (place, lookup) => readRecord(node, place, lookup),
      encode: (value, place, encoding) => encodeRecord(node, value, place, encoding),
      remove: (place) => replacing(node, place),
    };
    const exposing: Exposing<Setting> = { expose: (setting) => recordGetter(setting, entry) };
    return Object.assign(node, withOptions(collection, given, scope), exposing);
  });
}
