import { urlParser } from '../parsers/url.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { printable } from './printable.ts';
import { single } from './single.ts';

/** An absolute URL. Each read gives a copy. Unset, it is `null`. */
export function url<const Options extends FieldOptions<URL | string> = NoOptions>(
  options?: Only<Options, FieldOptions<URL | string>>,
): FieldOf<URL, Options> {
  return single(urlParser, options, { adapt: printable });
}
