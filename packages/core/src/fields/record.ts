import { joinKey } from '../keys/path.ts';
import { readIfSet } from '../resolving/read-if-set.ts';
import type { Part } from '../resolving/resolved.ts';
import { Definition } from '../schema/definition.ts';
import type { Field, Schema } from '../schema/field.ts';
import type { DefaultFor, ValueOf } from '../schema/infer.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { collectionShape } from './collection.ts';
import { dataShape } from './data-group.ts';
import { encodeRecord } from './record-changes.ts';
import { entryKey, findNames, nameReader } from './record-names.ts';
import { frozenRecord, recordGetter } from './record-view.ts';

/** The options of `record`. */
export type RecordOptions<Entry> = FieldOptions<{ readonly [name: string]: DefaultFor<Entry> }>;

type RecordOf<Entry, Options> = Options extends { readonly writable: true }
  ? { [name: string]: Entry }
  : { readonly [name: string]: Entry };

/** An object whose names come from the stores, looked up in any case. Unset, it is `{}`. */
export function record<
  Item extends Field | Schema,
  const Options extends RecordOptions<NonNullable<ValueOf<Item>>> = NoOptions,
>(
  item: Item,
  options: Only<Options, RecordOptions<unknown>> = {} as never,
): FieldOf<RecordOf<NonNullable<ValueOf<Item>>, Options>, Options, never> {
  return new Definition(options, (scope) => {
    const secret = scope.secret || options.secret;
    const entry = dataShape(item, { ...scope, key: entryKey(scope.key, '*'), secret });
    const nameIn = nameReader(entry);
    return {
      ...collectionShape(
        'record',
        entry,
        options,
        scope,
        (key, reading) =>
          frozenRecord(
            key,
            findNames(key, reading, entry, nameIn).flatMap((name): Part[] => {
              const at = entryKey(key, name);
              // A group that is named is there, whether or not any of its keys has a value.
              const value =
                entry.type === 'group' ? entry.read(at, reading) : readIfSet(entry, at, reading);
              return value ? [[name, value]] : [];
            }),
          ),
        (value, place, encoding) => encodeRecord(value, place, encoding, entry),
      ),
      hasLongerName: (name, rest) => (nameIn(joinKey(name, rest)) ?? '').length > name.length,
      attach: (engine, setting) => (setting.get = recordGetter(engine, setting, entry)),
    };
  }) as never;
}
