import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, NoOptions, Only, RangeOptions } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { strictField } from './strict.ts';
import { RANGE_OPTIONS } from './value.ts';
import { wholeNumber } from './whole-number.ts';

/** Reads a whole number from 0 to 65535. */
export const portParser: ITypeParser<number> = {
  type: 'port',
  parse(text) {
    if (/^(?:tcp|udp|sctp):\/\//i.test(text)) {
      throw new Refusal(
        'is an address, not a port. Kubernetes sets NAME_PORT like this for each service, as a service link; set the port yourself, or give the pod enableServiceLinks: false',
      );
    }
    const size = Number(wholeNumber(text).unsigned);
    if (size <= 65535 && !(size && text.startsWith('-'))) return size;
    throw new Refusal('is not a port; write a number from 0 to 65535');
  },
  format: String,
};

/** A port, from 0 to 65535. Unset, it is `0`. */
export function port<const Options extends RangeOptions<number | string> = NoOptions>(
  options?: Only<Options, RangeOptions<number | string>>,
): FieldOf<number, Options, never> {
  return strictField(portParser, options, { kinds: RANGE_OPTIONS, unset: 0, writtenAs: 'int' });
}
