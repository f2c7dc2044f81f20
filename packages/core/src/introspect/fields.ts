import { joinKey, placeOf } from '../keys/path.ts';
import { newReading } from '../resolving/reading.ts';
import type { Shape } from '../resolving/shape.ts';
import type { Compiled, CompiledGroup } from '../schema/definition.ts';
import { maskPasswords } from '../errors/mask.ts';
import { subjectOf, UNKNOWN_TEXT } from './subject.ts';

/** What a schema says of one field or group. It never holds a secret's default. */
export interface FieldInfo {
  /** The name of its property, or `''` for the item of a list, record or method. */
  readonly name: string;
  /** Its whole key, with `[*]` for an index and `*` for a name: `admins[*].user`. */
  readonly key: string;
  /** A parser's name (`int`, `oneOf`, `money`), or `list`, `record`, `group` or `method`. */
  readonly type: string;
  readonly description?: string | undefined;
  /** Whether a build fails if it is unset: by `required`, or by bounds that exclude 0. */
  readonly required: boolean;
  readonly writable: boolean;
  /** Whether it, or anything in it, is secret. */
  readonly secret: boolean;
  /** Whether it has a default other than `null`, shown or not. */
  readonly hasDefault: boolean;
  /** The default as JSON data, unless it is secret or holds a password. */
  readonly default?: unknown;
  /** The same as the keys and texts that a flat store would hold. */
  readonly defaultTexts?: readonly { readonly key: string; readonly text: string }[] | undefined;
  /** The bounds, as text that a store could hold. */
  readonly min?: string | undefined;
  readonly max?: string | undefined;
  readonly choices?: readonly (string | number)[] | undefined;
  readonly unit?: string | undefined;
  readonly separator?: string | undefined;
  /** What a list, record or method holds. */
  readonly item?: FieldInfo | undefined;
  /** What a group holds. */
  readonly fields?: readonly FieldInfo[] | undefined;
}

/** The fields of a schema, or of the schema of a builder, a configuration or a group. */
export function fieldsOf(target: object): FieldInfo[] {
  const { key, shape } = subjectOf(target);
  return [...(describe(shape, key, '').fields ?? [])];
}

/** Describes the field `name`, which stands at `key`. */
export function describe(shape: Compiled, key: string, name: string): FieldInfo {
  const plain = { name, key, required: false, writable: false, hasDefault: false };
  const members = 'members' in shape ? shape.members : (shape as Shape).fields;
  if (members) {
    const fields = (members as CompiledGroup['members']).map(([name, segment, member]) =>
      describe(member, joinKey(key, segment), name),
    );
    return { ...plain, type: 'group', secret: fields.some(({ secret }) => secret), fields };
  }
  const { type = 'method', item, options } = shape as Partial<Shape> & Pick<Shape, 'options'>;
  const { description, choices, unit, separator } = options as FieldInfo;
  const inner = item && describe(item, type === 'list' ? `${key}[*]` : joinKey(key, '*'), '');
  if (!('read' in shape))
    return { ...plain, type, description, secret: inner!.secret, item: inner };

  const unset = newReading([]);
  const fallback = shape.read(key, unset).show(true);
  const textsOf = (value: unknown): FieldInfo['defaultTexts'] & {} => {
    const encoding = { ...newReading([]), origin: { name: '' } };
    const changes = shape.encode(value, placeOf(key), encoding);
    // Text is kept as its author wrote it: `30s`, not `00:00:30`.
    if (typeof value === 'string' && !item) return [{ key, text: value }];
    return changes.flatMap(({ key, text }) => (typeof text === 'string' ? { key, text } : []));
  };
  const bound = (value: unknown): string | undefined =>
    value == null ? undefined : (textsOf(value)[0]?.text ?? String(value));
  const hasDefault = options.default != null;
  const texts = hasDefault ? textsOf(options.default) : [];
  const hidden =
    shape.secret ||
    shape.masked ||
    texts.some(({ text }) => text.includes(UNKNOWN_TEXT) || maskPasswords(text) !== text);
  return {
    ...plain,
    type,
    description,
    required: !hasDefault && unset.problems.length > 0,
    writable: !!options.writable,
    secret: !!shape.secret,
    hasDefault,
    ...(hasDefault && !hidden && { default: fallback, defaultTexts: texts }),
    min: bound(options.min),
    max: bound(options.max),
    choices,
    unit,
    separator,
    item: inner,
  };
}
