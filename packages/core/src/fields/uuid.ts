import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { valueField } from './value.ts';

/** Reads a UUID in any case, with or without dashes or braces, as lower case with dashes. */
export const uuidParser: ITypeParser<string> = {
  type: 'uuid',
  parse(text) {
    const groups = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/.exec(
      text.toLowerCase().replace(/^\{(.*)\}$/, '$1'),
    );
    if (groups) return groups.slice(1).join('-');
    throw new Refusal('is not a UUID of 32 hex digits');
  },
  format: String,
};

/** A UUID, given in lower case with dashes. Unset, it is `null`. */
export function uuid<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return valueField(uuidParser, options);
}
