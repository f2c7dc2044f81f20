import { defineField, FIELD_OPTIONS } from '../../schema/definition.ts';
import type { SchemaEntry } from '../../schema/field.ts';
import type { DefaultFor, ValueOf } from '../../schema/infer.ts';
import type { ListNode } from '../../schema/node.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../../schema/options.ts';
import { withOptions, type Collection } from '../collection/collection.ts';
import { frozenData } from '../../schema/compose.ts';
import { compileItem } from '../collection/object.ts';
import { replacing } from '../collection/replace.ts';
import { encodeList } from './encode.ts';
import { readElements } from './read.ts';

/** The options of `list`. */
export interface ListOptions<Element> extends FieldOptions<
  readonly DefaultFor<Element>[] | string
> {
  /** Where a list in one text is split, in the place of white space. Elements are trimmed. */
  readonly separator?: string | undefined;
}

const HOLDS = { value: 'values', list: 'lists', record: 'objects', object: 'objects' } as const;

/** A frozen array of a field's values or of groups, with no `null` element. Unset, it is `[]`. */
export function list<
  Item extends SchemaEntry,
  const Options extends ListOptions<NonNullable<ValueOf<Item>>> = NoOptions,
>(
  item: Item,
  options?: Only<Options, ListOptions<unknown>>,
): FieldOf<readonly NonNullable<ValueOf<Item>>[], Options, never> {
  return defineField(
    'list()',
    options,
    { ...FIELD_OPTIONS, separator: 'string' },
    (given, scope) => {
      const { separator = scope.separator } = given;
      if (separator !== undefined && !/^[^"]+$/.test(separator)) {
        throw new Error("has a separator that is empty or holds a quote; write one such as ','");
      }
      const element = compileItem(item, scope, '[*]');
      const holds = element.type === 'free-form' ? 'any' : HOLDS[element.kind];
      const form: ListNode['form'] = { holds, separator, secret: element.hidden };
      // The members that `withOptions` adds need these to check a default.
      const node = { kind: 'list', type: 'list', item: element, form } as ListNode;
      const collection: Collection = {
        type: 'list',
        item: element,
        read: (place, lookup) =>
          frozenData([], readElements(node, place, lookup), element.kind !== 'value'),
        encode: (value, place, encoding) => encodeList(node, value, place, encoding),
        remove: (place) => replacing(node, place),
      };
      return Object.assign(node, withOptions(collection, { ...given, separator }, scope));
    },
  );
}
