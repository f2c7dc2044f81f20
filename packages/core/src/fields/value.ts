import { MASK, maskPasswords } from '../errors/mask.ts';
import type { OptionKinds } from '../errors/options.ts';
import { Refusal, whyRefused } from '../errors/refusal.ts';
import { keep, newLookup, use, type Found, type Lookup } from '../lookup/lookup.ts';
import {
  defineField,
  FIELD_OPTIONS,
  NOT_A_VALIDATOR,
  warnAt,
  type Scope,
} from '../schema/definition.ts';
import { declaredKey, type Options, type ValueNode } from '../schema/node.ts';
import { NULL, UNSET, type Resolved } from '../schema/resolved.ts';
import { outputOf } from '../schema/standard.ts';
import type { ITypeParser } from '../schema/type-parser.ts';

/** What sets one type of single value apart, besides its parser. */
export interface Traits {
  /** The options that it takes, if those are not the usual ones. */
  readonly kinds?: OptionKinds;
  /** The value when nothing is set, if that is not `null`. */
  readonly unset?: unknown;
  /** Whether only its parser can find the password in its text, so that the text is never quoted. */
  readonly holdsPassword?: boolean;
  /** The type that stores are told on a write, in place of the parser's: one that they all know. */
  readonly writtenAs?: string;
  /** Changes how a value that is not `null` is handed out or printed. */
  readonly adapt?: (resolved: Resolved) => Resolved;
}

/** The options of a number or a duration. */
export const RANGE_OPTIONS: OptionKinds = { ...FIELD_OPTIONS, min: 'any', max: 'any' };

/** Said of empty text or an empty list where a value is required. */
export const EMPTY = 'is empty, but a value is required';

/** Throws unless `value` passes the field's `validate`. */
export function validate({ validate: schema }: Options, value: unknown): void {
  if (!schema) return;
  if (!schema['~standard']) throw new Refusal(`cannot be checked: ${NOT_A_VALIDATOR}`);
  outputOf(schema, value);
}

/** Defines the field of a built-in parser, which a registered one of the same type replaces. */
export function valueField(
  parser: ITypeParser<unknown>,
  given: unknown,
  traits: Traits = {},
): never {
  return defineField(`${parser.type}()`, given, traits.kinds ?? FIELD_OPTIONS, (options, scope) =>
    valueNode(scope.parsers.get(parser.type) ?? parser, options, scope, traits),
  );
}

/** The node of one value. A bad `default`, `min` or `max` is a fault of the schema. */
export function valueNode(
  parser: ITypeParser<unknown>,
  options: Options,
  scope: Scope,
  { unset = null, holdsPassword, writtenAs, adapt = (resolved) => resolved }: Traits = {},
): ValueNode {
  const { type } = parser;
  const hidden = scope.hidden || holdsPassword;

  function resolve(value: unknown, secret = scope.hidden): Resolved {
    if (value === null) return NULL;
    const text = parser.format(value);
    const show = (): unknown => {
      const shown = secret ? MASK : maskPasswords(text);
      return !secret && shown === text ? value : shown;
    };
    return adapt({ value, text, secret, show });
  }

  /** The value of `input`: text if that `mayBeText`, or else a value of the type. */
  function parse(input: unknown, mayBeText: boolean, folder?: string): unknown {
    if (input === undefined) throw new Refusal('is not a value; assign null to delete');
    const isText = mayBeText && typeof input === 'string';
    const text = isText ? input : String(parser.format(input));
    if (options.required && !text) throw new Refusal(EMPTY);
    const bare = type === 'string' ? text : text.trim();
    const value = folder ? parser.parseIn!(bare, folder) : parser.parse(bare);
    // Only a parser knows its type, so a value is of that type if it survives the round trip.
    if (!isText && typeof value !== typeof input) {
      throw new Refusal(`is of type ${typeof input}, not ${type}`);
    }
    return value;
  }

  /** Parses and checks `input`, which `origin` gave unless it was assigned, and notes why it was refused. */
  function accept(
    lookup: Lookup,
    key: string,
    input: unknown,
    origin?: Pick<Found, 'source'> & Partial<Found>,
    check: (value: unknown) => void = checkValue,
  ): Resolved | undefined {
    try {
      const folder = parser.parseIn && origin?.store?.folderOf?.(origin.storeKey!);
      const value = parse(input, !!origin, folder);
      check(value);
      return resolve(value, scope.hidden || origin?.secret);
    } catch (error) {
      const why = origin?.made?.whyRefused ?? whyRefused;
      const message = why(error, type, input, hidden || origin?.secret);
      lookup.problems.push({ key, message, source: origin?.source() });
      return undefined;
    }
  }

  function option(name: keyof Options, check?: () => void): Resolved | undefined {
    const input = options[name] ?? undefined;
    if (input === undefined) return undefined;
    return accept(scope.lookup, declaredKey(scope.path), input, { source: () => name }, check);
  }

  // A bound need not pass any check.
  const [min, max] = (['min', 'max'] as const).map((name) => option(name, () => {}));

  /** The bound that `value` breaks, if it breaks one. */
  function brokenBound(value: unknown): string | undefined {
    if (min && (value as number) < (min.value as number)) return `at least ${min.text}`;
    if (max && (value as number) > (max.value as number)) return `at most ${max.text}`;
    return undefined;
  }

  function checkValue(value: unknown): void {
    const bound = brokenBound(value);
    if (bound) throw new Refusal(`is out of range; it must be ${bound}`);
    validate(options, value);
  }

  if (min && brokenBound(min.value)) {
    const message = 'has a min that is above its max; swap them';
    // A field that may stay unset, or be read later, does no harm until it gets a value.
    const canWait =
      options.optional || options.default === null || declaredKey(scope.path).includes('*');
    if (!canWait) throw new Error(message);
    warnAt(scope, 'INVALID_OPTION', message);
  }

  const given = option('default');
  const fallback = options.optional
    ? UNSET
    : (given ?? resolve(options.default === null ? null : unset));
  const isZeroRefused = fallback.text !== null && !!brokenBound(fallback.value);
  const isRequired = !given && (options.required || isZeroRefused);

  return {
    kind: 'value',
    type,
    options,
    secret: scope.secret,
    hidden,
    read(place, lookup) {
      const { key } = place;
      const search = newLookup(lookup);
      for (const layer of place.layers) {
        const found = layer.find(key, search);
        // A section or a method may well ask for the text of a group.
        if (search.misfit && scope.name !== undefined) {
          const message = 'is an object or array; write one value instead';
          lookup.problems.push({ key, message, source: search.misfit.source() });
          return fallback;
        }
        if (!found || (type !== 'string' && !found.text.trim())) continue;
        keep(lookup, search);
        use(lookup, found, key, type, hidden);
        if (found.made?.failed) return fallback;
        return accept(lookup, key, found.text, found) ?? fallback;
      }
      keep(lookup, search);
      // A store that failed may well have the setting.
      if (isRequired && !search.failures.length) {
        const message = options.required ? 'is required' : 'is required, since 0 is out of range';
        lookup.problems.push({ key, message, missing: place });
      }
      return fallback;
    },
    encode(value, { key, path, layers }, { lookup, option }) {
      const origin = option === undefined ? undefined : { source: () => option };
      const accepted = value === null ? NULL : accept(lookup, key, value, origin);
      return accepted
        ? [{ change: { key, path, text: accepted.text, type: writtenAs ?? type }, layers }]
        : [];
    },
  };
}
