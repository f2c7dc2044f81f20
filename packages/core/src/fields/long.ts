import { longParser } from '../parsers/long.ts';
import type { FieldOf, RangeOptions, NoOptions, Only } from '../schema/options.ts';
import { printable } from './printable.ts';
import { single } from './single.ts';

/** A whole number of any size, as a `bigint`. Unset, it is `0n`. */
export function long<const Options extends RangeOptions<bigint | string> = NoOptions>(
  options?: Only<Options, RangeOptions<bigint | string>>,
): FieldOf<bigint, Options, never> {
  return single(longParser, options, { unset: 0n, adapt: printable });
}
