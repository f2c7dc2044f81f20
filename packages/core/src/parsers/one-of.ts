import { Refusal } from './refusal.ts';
import type { ITypeParser } from './type-parser.ts';

/** Reads one of `choices` in any case, and gives the declared spelling. */
export function oneOfParser<T extends string | number>(choices: readonly T[]): ITypeParser<T> {
  const refuse = (): never => {
    throw new Refusal(`is not one of: ${choices.join(', ')}`);
  };

  return {
    type: 'oneOf',
    parse(text) {
      const alike = choices.filter((each) => String(each).toLowerCase() === text.toLowerCase());
      // Choices that differ only in case, such as `mB` and `MB`, must be spelt exactly.
      return alike.find((each) => alike.length === 1 || String(each) === text) ?? refuse();
    },
    format: (value) => (choices.includes(value) ? String(value) : refuse()),
  };
}
