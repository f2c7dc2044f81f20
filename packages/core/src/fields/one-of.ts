import { Refusal } from '../errors/refusal.ts';
import { defineField, FIELD_OPTIONS, warnAt } from '../schema/definition.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { valueNode } from './value.ts';

const NO_CHOICES = "needs its choices in one array; write oneOf(['a', 'b'])";

/** Reads one of `choices` in any case, and gives the declared spelling. */
export function oneOfParser<T extends string | number>(choices: readonly T[]): ITypeParser<T> {
  const refuse = (): never => {
    throw new Refusal(`is not one of: ${choices.join(', ')}`);
  };

  return {
    type: 'oneOf',
    parse(text) {
      if (!Array.isArray(choices)) throw new Refusal(`cannot be read: the field ${NO_CHOICES}`);
      const alike = choices.filter((each) => String(each).toLowerCase() === text.toLowerCase());
      // Choices that differ only in case, such as `mB` and `MB`, must be spelt exactly.
      return alike.find((each) => alike.length === 1 || String(each) === text) ?? refuse();
    },
    format: (value) => (choices.includes(value) ? String(value) : refuse()),
  };
}

/** One of `choices`, found in any case and given as declared. Unset, it is `null`. */
export function oneOf<
  const Choice extends string | number,
  const Options extends FieldOptions<NoInfer<Choice>> = NoOptions,
>(
  choices: readonly Choice[],
  options?: Only<Options, FieldOptions<Choice>>,
): FieldOf<Choice, Options> {
  return defineField('oneOf()', options, FIELD_OPTIONS, (given, scope) => {
    if (!Array.isArray(choices)) warnAt(scope, 'INVALID_OPTION', NO_CHOICES);
    const parser = scope.parsers.get('oneOf') ?? oneOfParser(choices);
    return valueNode(parser, { ...given, choices }, scope);
  });
}
