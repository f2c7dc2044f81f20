import { Refusal } from './refusal.ts';
import type { ITypeParser } from './type-parser.ts';
import { wholeNumber } from './whole-number.ts';

/** Reads a whole number that a `number` holds exactly. */
export const intParser: ITypeParser<number> = {
  type: 'int',
  parse(text) {
    // Most numbers are plain, which spares a starting program three patterns to compile.
    if (text === String(+text | 0)) return +text;
    const value = +wholeNumber(text)[0];
    // Subtracting, since `-value` would make -0.
    if (value < 2 ** 53) return text[0] === '-' ? 0 - value : value;
    throw new Refusal('is too large; use long()');
  },
  format: String,
};
