import { uuidParser } from '../parsers/uuid.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** A UUID, given in lower case with dashes. Unset, it is `null`. */
export function uuid<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return single(uuidParser, options);
}
