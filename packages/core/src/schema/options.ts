import type { Field, StandardSchema } from './field.ts';

/** The options that every field takes. */
export interface FieldOptions<Default> {
  /** Replaces the property's name in the key. It may hold dots. */
  readonly alias?: string | undefined;
  /** The value when no store has one: a value of the type, or text that parses as one. */
  readonly default?: Default | null | undefined;
  /** Makes it an error if the setting is unset or empty. */
  readonly required?: boolean | undefined;
  /** Makes the value `undefined` while it is unset. It cannot go with `default` or `required`. */
  readonly optional?: boolean | undefined;
  /** Whole keys that are still read, after the setting's own in each store, with a warning. */
  readonly formerly?: readonly string[] | undefined;
  /** Lets the setting be assigned. */
  readonly writable?: boolean | undefined;
  /** Masks the value wherever it is printed, and sends writes to `secret` stores. */
  readonly secret?: boolean | undefined;
  /** What the setting is for, in generated reference material. */
  readonly description?: string | undefined;
  /** A further check of the parsed value: any synchronous Standard Schema. */
  readonly validate?: StandardSchema | undefined;
}

/** The options of a number or a duration. */
export interface RangeOptions<Bound> extends FieldOptions<Bound> {
  /** The least value allowed. */
  readonly min?: Bound | undefined;
  /** The greatest value allowed. */
  readonly max?: Bound | undefined;
}

/** `Given`, with no option that `Allowed` lacks, so that a misspelt one does not compile. */
export type Only<Given, Allowed> = Given & {
  readonly [Name in Exclude<keyof Given, keyof Allowed>]: never;
} & (Given extends { readonly optional: true }
    ? { readonly default?: undefined; readonly required?: false }
    : unknown);

/** The options of a field that was given none. */
export type NoOptions = Record<never, never>;

type Missing<Options, Unset> = Options extends { readonly required: true }
  ? never
  : Options extends { readonly optional: infer Optional }
    ? | (true extends Optional ? undefined : never)
      | ([Optional] extends [true] ? never : Missing<Omit<Options, 'optional'>, Unset>)
    : Options extends { readonly default: infer Default }
      ? (null extends Default ? null : never) | (undefined extends Default ? Unset : never)
      : Unset;

/** The field that `Options` make of a `T`. `Unset` is `never` for a type with a zero value. */
export type FieldOf<T, Options, Unset = null> = Field<
  T | Missing<Options, Unset>,
  Options extends { readonly writable: true } ? true : false
>;
