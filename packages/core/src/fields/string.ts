import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { valueField } from './value.ts';

/** Takes text as it is. */
export const stringParser: ITypeParser<string> = { type: 'string', parse: String, format: String };

/** Text, exactly as it is stored. Unset, it is `null`. */
export function string<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return valueField(stringParser, options);
}
