import { doubleParser } from '../parsers/double.ts';
import type { FieldOf, RangeOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** A number with a decimal point or an exponent. Unset, it is `0`. */
export function double<const Options extends RangeOptions<number | string> = NoOptions>(
  options?: Only<Options, RangeOptions<number | string>>,
): FieldOf<number, Options, never> {
  return single(doubleParser, options, { unset: 0 });
}
