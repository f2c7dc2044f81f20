import { oneOfParser } from '../parsers/one-of.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { single } from './single.ts';

/** One of `choices`, found in any case and given as declared. Unset, it is `null`. */
export function oneOf<
  const Choice extends string | number,
  const Options extends FieldOptions<NoInfer<Choice>> = NoOptions,
>(
  choices: readonly Choice[],
  options?: Only<Options, FieldOptions<Choice>>,
): FieldOf<Choice, Options> {
  return single(oneOfParser(choices), Object.assign({ choices }, options));
}
