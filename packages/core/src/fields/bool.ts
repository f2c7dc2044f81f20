import { boolParser } from '../parsers/bool.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** true/false, yes/no, on/off or 1/0, in any case. Unset, it is `false`. */
export function bool<const Options extends FieldOptions<boolean | string> = NoOptions>(
  options?: Only<Options, FieldOptions<boolean | string>>,
): FieldOf<boolean, Options, never> {
  return single(boolParser, options, { unset: false });
}
