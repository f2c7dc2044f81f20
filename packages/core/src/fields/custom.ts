import { defineField, FIELD_OPTIONS } from '../schema/definition.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { printable } from './printable.ts';
import { valueNode } from './value.ts';

/**
 * The value of each registered type, by its name. Extend it by declaration merging:
 * `declare module '@confstack/core' { interface ParserTypes { money: Money } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- applications fill it
export interface ParserTypes {}

/** A value that `parser` reads and writes. Unset, it is `null`. */
export function field<T, const Options extends FieldOptions<NoInfer<T> | string> = NoOptions>(
  parser: ITypeParser<T>,
  options?: Only<Options, FieldOptions<T | string>>,
): FieldOf<T, Options>;
/** A value of a type that is registered with `useTypeParser`. Unset, it is `null`. */
export function field<
  Name extends keyof ParserTypes,
  const Options extends FieldOptions<ParserTypes[Name] | string> = NoOptions,
>(type: Name, options?: Only<Options, FieldOptions<unknown>>): FieldOf<ParserTypes[Name], Options>;
export function field(type: ITypeParser<unknown> | string, given?: unknown): unknown {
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
