import { checkOptions, type OptionKinds } from '../errors/options.ts';
import type { Field, StandardSchema } from '../schema/field.ts';
import { isStandard, standardNode } from '../schema/standard.ts';
import { defineField, FIELD_OPTIONS } from '../schema/definition.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { printable } from '../schema/printable.ts';
import { strictField } from './strict.ts';
import { valueNode } from './value.ts';

/**
 * The value of each registered type, by its name. Extend it by declaration merging:
 * `declare module '@confstack/core' { interface ParserTypes { money: Money } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- applications fill it
export interface ParserTypes {}

/** The options of a Standard Schema. Defaults and checks are its own matter, and it is read-only. */
export type StandardOptions = Pick<
  FieldOptions<never>,
  'secret' | 'alias' | 'description' | 'formerly'
>;

const STANDARD_OPTIONS: OptionKinds = {
  secret: 'boolean',
  alias: 'string',
  description: 'string',
  formerly: 'array',
};

/** A value that `parser` reads and writes. Unset, it is `null`. */
export function field<T, const Options extends FieldOptions<NoInfer<T> | string> = NoOptions>(
  parser: ITypeParser<T>,
  options?: Only<Options, FieldOptions<T | string>>,
): FieldOf<T, Options>;
/** A Standard Schema with options. Its output is the value. */
export function field<T>(schema: StandardSchema<T>, options?: StandardOptions): Field<T, false>;
/** A value of a type that is registered with `useTypeParser`. Unset, it is `null`. */
export function field<
  Name extends keyof ParserTypes,
  const Options extends FieldOptions<ParserTypes[Name] | string> = NoOptions,
>(type: Name, options?: Only<Options, FieldOptions<unknown>>): FieldOf<ParserTypes[Name], Options>;
export function field(
  type: ITypeParser<unknown> | StandardSchema | string,
  given?: unknown,
): unknown {
  if (isStandard(type)) {
    return defineField('field()', given, STANDARD_OPTIONS, (options, scope) => {
      const [misuse] = checkOptions('field() with a Standard Schema', options, STANDARD_OPTIONS);
      if (misuse) throw new Error(misuse.message);
      return standardNode(type, options, scope);
    });
  }
  // Such a parser makes a field with a name of its own, as `path()` is.
  if (typeof type === 'object' && type?.parseIn)
    return strictField(type, given, { adapt: printable });
  return defineField('field()', given, FIELD_OPTIONS, (options, scope) => {
    const parser =
      typeof type === 'string' ? (scope.parsers.get(type) ?? scope.parsers.standIn?.(type)) : type;
    if (!parser?.parse || !parser.format) {
      throw new Error(
        typeof type === 'string'
          ? `has the unknown type "${type}"; register it with useTypeParser()`
          : 'needs a parser with type, parse and format',
      );
    }
    return valueNode(parser, options, scope, { adapt: printable });
  });
}
