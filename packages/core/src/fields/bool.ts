import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { valueField } from './value.ts';

/** Reads true/false, yes/no, on/off and 1/0, in any case. */
export const boolParser: ITypeParser<boolean> = {
  type: 'bool',
  parse(text) {
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (/^(false|no|off|0)$/i.test(text)) return false;
    throw new Refusal('is not true/false, yes/no, on/off or 1/0');
  },
  format: String,
};

/** true/false, yes/no, on/off or 1/0, in any case. Unset, it is `false`. */
export function bool<const Options extends FieldOptions<boolean | string> = NoOptions>(
  options?: Only<Options, FieldOptions<boolean | string>>,
): FieldOf<boolean, Options, never> {
  return valueField(boolParser, options, { unset: false });
}
