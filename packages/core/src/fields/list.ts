import { placeBelow, type Place } from '../keys/path.ts';
import { joinList } from '../parsers/list-text.ts';
import { frozenData } from '../resolving/compose.ts';
import { isSingle, type Encoding, type Shape } from '../resolving/shape.ts';
import { Definition } from '../schema/definition.ts';
import type { Field, Schema } from '../schema/field.ts';
import type { DefaultFor, ValueOf } from '../schema/infer.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { StoreChange } from '../store/store-change.ts';
import { replacing } from '../writing/replace.ts';
import { collectionShape } from './collection.ts';
import { dataShape } from './data-group.ts';
import { readElements } from './list-elements.ts';
import { MAX_LENGTH, TOO_LONG } from './list-statement.ts';

/** The options of `list`. */
export interface ListOptions<Element> extends FieldOptions<
  readonly DefaultFor<Element>[] | string
> {
  /** Where a list in one text is split, in the place of white space. Elements are trimmed. */
  readonly separator?: string | undefined;
}

/** A frozen array of a field's values or of groups, with no `null` element. Unset, it is `[]`. */
export function list<
  Item extends Field | Schema,
  const Options extends ListOptions<NonNullable<ValueOf<Item>>> = NoOptions,
>(
  item: Item,
  options: Only<Options, ListOptions<unknown>> = {} as never,
): FieldOf<readonly NonNullable<ValueOf<Item>>[], Options, never> {
  const { separator } = options;
  return new Definition(options, (scope) => {
    if (separator !== undefined && !/^[^"]+$/.test(separator)) {
      throw new Error("has a separator that is empty or holds a quote; write one such as ','");
    }
    const secret = scope.secret || options.secret;
    const element = dataShape(item, { ...scope, key: `${scope.key}[*]`, secret });
    return collectionShape(
      'list',
      element,
      options,
      scope,
      (key, reading) =>
        frozenData([], readElements(key, reading, element, separator), !isSingle(element)),
      (value, place, encoding) => encodeList(value, place, encoding, element, separator),
    );
  }) as never;
}

function encodeList(
  value: unknown,
  place: Place,
  encoding: Encoding,
  item: Shape,
  separator: string | undefined,
): StoreChange[] {
  const { problems, origin } = encoding;
  if (origin && typeof value === 'string') return [{ ...place, text: value, type: 'list' }];
  if (!Array.isArray(value) || value.length > MAX_LENGTH) {
    const message = Array.isArray(value) ? TOO_LONG : 'is a list; give an array';
    problems.push({ key: place.key, message });
    return [];
  }
  const known = problems.length;
  const content = [...value].flatMap((element: unknown, index) => {
    const at = placeBelow(place, `[${index}]`);
    if (element !== null) return item.encode(element, at, { ...encoding, merge: 0 });
    problems.push({ key: at.key, message: 'is null; leave the element out' });
    return [];
  });
  if (problems.length > known) return [];
  const length = { ...placeBelow(place, '$l'), text: String(value.length), type: 'length' };
  const elements = [length, ...content];
  if (!isSingle(item)) return replacing(place, 'list', elements);
  const texts = content.map(({ text }) => text!);
  const text = joinList(texts, separator);
  return replacing(place, 'list', [{ ...place, text, type: 'list', elements }]);
}
