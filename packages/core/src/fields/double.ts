import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, NoOptions, Only, RangeOptions } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { RANGE_OPTIONS, valueField } from './value.ts';

/** Reads a decimal number or `Infinity`. */
export const doubleParser: ITypeParser<number> = {
  type: 'double',
  parse(text) {
    if (/^[+-]?Infinity$/.test(text)) return +text;
    const plain = text.replace(/(?<=\d)_(?=\d)/g, '');
    const digits = /^[+-]?(\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.exec(plain)?.[1];
    if (!digits) {
      throw new Refusal(
        'is not a number',
        text.includes(',') ? '; write a decimal point and no comma' : '',
      );
    }
    const value = +plain;
    // Number() rounds 1e999 to Infinity and 1e-999 to 0.
    if (!isFinite(value) || (!value && /[1-9]/.test(digits))) throw new Refusal('is out of range');
    return value;
  },
  format: (value) => (Object.is(value, -0) ? '-0' : String(value)),
};

/** A number with a decimal point or an exponent. Unset, it is `0`. */
export function double<const Options extends RangeOptions<number | string> = NoOptions>(
  options?: Only<Options, RangeOptions<number | string>>,
): FieldOf<number, Options, never> {
  return valueField(doubleParser, options, { kinds: RANGE_OPTIONS, unset: 0 });
}
