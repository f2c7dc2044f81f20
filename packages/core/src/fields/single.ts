import { Refusal } from '../parsers/refusal.ts';
import type { ITypeParser } from '../parsers/type-parser.ts';
import { ask } from '../resolving/reading.ts';
import type { Resolved } from '../resolving/resolved.ts';
import { Definition, type Options, type Scope } from '../schema/definition.ts';
import type { StandardSchema } from '../schema/options.ts';
import { MASK, maskPasswords } from '../errors/mask.ts';
import { sourceOf, type Origin } from '../store/store-name.ts';
import { validate, whyNot, whyRequired } from './checks.ts';

/** What sets one type of single value apart, besides its parser. */
export interface Traits {
  /** The value when nothing is set, if that is not `null`. */
  readonly unset?: unknown;
  /** Whether its text holds a password, and so is never quoted. */
  readonly masked?: boolean;
  /** Changes how a value that is not `null` is handed out or printed. */
  readonly adapt?: (resolved: Resolved) => Resolved;
}

/**
 * Defines a field of one value. It returns `never` so that it fits whatever type its caller
 * declares: the types of a field exist only at compile time. A bad `default`, `min` or `max`
 * is a fault of the schema.
 */
export function single(
  builtIn: ITypeParser<unknown>,
  options: Options = {},
  { unset = null, masked, adapt = (resolved) => resolved }: Traits = {},
): never {
  return new Definition(options, (scope) => {
    const { type } = builtIn;
    const parser = scope.parsers.get(type) ?? builtIn;
    const secret = scope.secret || options.secret;
    // eslint-disable-next-line prefer-const -- `take` reads them before they are set
    let min: Resolved | undefined, max: Resolved | undefined, validator: StandardSchema | undefined;

    const outOfRange = (value: unknown): string | false =>
      (value as number) < (min?.value as number)
        ? `least ${min!.id}`
        : (value as number) > (max?.value as number) && `most ${max!.id}`;

    const resolve = (value: unknown, secret?: boolean): Resolved => {
      if (value === null) return { value, id: value, show: () => value };
      const id = parser.format(value);
      const show = (): unknown =>
        secret ? MASK : maskPasswords(id) === id ? value : maskPasswords(id);
      return adapt({ value, id, secret, show });
    };

    /** Checks a value, or text from `origin`, and notes why it was refused. */
    const take = (
      { problems }: Pick<Scope, 'problems'>,
      key: string,
      input: unknown,
      origin?: Origin,
    ): Resolved | undefined => {
      const hidden = secret || origin?.secret;
      try {
        const isText = origin && typeof input === 'string';
        const text = isText ? input : String(parser.format(input));
        if (options.required && !text) throw new Refusal('is empty, but is required');
        const value = parser.parse(type === 'string' ? text : text.trim());
        // Only a parser knows its type, so a value is of that type if it survives the round trip.
        if (!isText && typeof value !== typeof input) {
          throw new Error(`its type is ${typeof input}`);
        }
        if (outOfRange(value)) throw new Refusal(`must be at ${outOfRange(value)}`);
        validate(validator, value);
        return resolve(value, hidden);
      } catch (error) {
        const message = whyNot(error, type, input, hidden || masked);
        problems.push({ key, message, source: origin && sourceOf(origin, key) });
      }
    };
    const option = (name: keyof Options): Resolved | undefined =>
      options[name] == null ? undefined : take(scope, scope.key, options[name], { name });

    // In this order, a bound need not pass `validate`, and the default has to pass everything.
    min = option('min');
    max = option('max');
    validator = options.validate;
    const given = option('default');
    const fallback = given ?? resolve(options.default === null ? null : unset, secret);

    return {
      type,
      secret,
      masked,
      options,
      declare: (key) => [{ key, type }],
      read(key, reading) {
        const failed = reading.errors.length;
        for (const store of reading.stores) {
          const text = ask(reading, store, key);
          if (text === undefined || (type !== 'string' && !text.trim())) continue;
          reading.taken.push({ key, text, type, store });
          return take(reading, key, text, store) ?? fallback;
        }
        const needed = !given && (options.required || (fallback.id && outOfRange(0)));
        // A store that failed may well have the setting.
        if (needed && reading.errors.length === failed) {
          reading.problems.push({ key, message: whyRequired(reading) });
        }
        return fallback;
      },
      // A refused value has no text, but its problem stops the write.
      encode: (value, place, encoding) => [
        {
          ...place,
          text:
            value === null
              ? value
              : (take(encoding, place.key, value, encoding.origin)?.id as string),
          type,
        },
      ],
    };
  }) as never;
}
