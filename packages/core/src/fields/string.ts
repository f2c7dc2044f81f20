import { stringParser } from '../parsers/string.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** Text, exactly as it is stored. Unset, it is `null`. */
export function string<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return single(stringParser, options);
}
