import { checkOptions } from '../errors/options.ts';
import { defineField, FIELD_OPTIONS } from '../schema/definition.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { valueNode, type Traits } from './value.ts';

/** As `valueField`, but a wrong option is an error, since no released program can have one here. */
export function strictField(
  parser: ITypeParser<unknown>,
  given: unknown = {},
  traits: Traits = {},
): never {
  const owner = `${parser.type}()`;
  const { kinds = FIELD_OPTIONS } = traits;
  const misuses = checkOptions(owner, given, kinds);
  return defineField(owner, misuses.length ? {} : given, kinds, (options, scope) => {
    if (misuses.length) throw new Error(misuses.map(({ message }) => message).join('. '));
    return valueNode(scope.parsers.get(parser.type) ?? parser, options, scope, traits);
  });
}
