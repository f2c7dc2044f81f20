import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, NoOptions, Only, RangeOptions } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { printable } from '../schema/printable.ts';
import { RANGE_OPTIONS, valueField } from './value.ts';
import { wholeNumber } from './whole-number.ts';

/** Reads a whole number of any size, exactly. */
export const longParser: ITypeParser<bigint> = {
  type: 'long',
  parse(text) {
    const { digits, point } = wholeNumber(text);
    // Otherwise a dozen characters could ask for a gigabyte of digits.
    if (point > digits.length + 9999) throw new Refusal('is too large');
    const value = BigInt(digits.slice(0, point).padEnd(point, '0'));
    return text[0] === '-' ? -value : value;
  },
  format: String,
};

/** A whole number of any size, as a `bigint`. Unset, it is `0n`. */
export function long<const Options extends RangeOptions<bigint | string> = NoOptions>(
  options?: Only<Options, RangeOptions<bigint | string>>,
): FieldOf<bigint, Options, never> {
  return valueField(longParser, options, { kinds: RANGE_OPTIONS, unset: 0n, adapt: printable });
}
