import { dateParser } from '../parsers/date.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { printable } from './printable.ts';
import { single } from './single.ts';

/** A point in time; with no zone it is UTC. Each read gives a copy. Unset, it is `null`. */
export function date<const Options extends FieldOptions<Date | string> = NoOptions>(
  options?: Only<Options, FieldOptions<Date | string>>,
): FieldOf<Date, Options> {
  return single(dateParser, options, { adapt: printable });
}
