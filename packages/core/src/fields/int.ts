import { intParser } from '../parsers/int.ts';
import type { FieldOf, RangeOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** A whole number of less than 2^53 in size. Unset, it is `0`. */
export function int<const Options extends RangeOptions<number | string> = NoOptions>(
  options?: Only<Options, RangeOptions<number | string>>,
): FieldOf<number, Options, never> {
  return single(intParser, options, { unset: 0 });
}
