import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, NoOptions, Only, RangeOptions } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { strictField } from './strict.ts';
import { RANGE_OPTIONS } from './value.ts';

/** Each is 1000 or 1024 times the one before it. */
const PREFIXES = ['', 'K', 'M', 'G', 'T', 'P'];

const SIZE = /^(\d{1,30})(?:\.(\d{1,50}))?(?:e\+?(\d\d?))? *(?:([kmgtp])(i?))?(b?)$/i;

/** Reads `512`, `10MB` (1000s), `10MiB` and `10Mi` (1024s), in any case. Nothing is rounded. */
export const bytesParser: ITypeParser<number> = {
  type: 'bytes',
  parse(text) {
    const [, whole, fraction = '', exponent = 0, letter = '', binary, unit] =
      SIZE.exec(text.replace(/(?<=\d)_(?=\d)/g, '')) ?? [];
    if (!whole) throw new Refusal('is not a size, such as 512, 10MB or 10MiB');
    const prefix = letter.toUpperCase();
    if (prefix && !binary && !unit) {
      const start = text.slice(0, -1) + prefix;
      const advice = `; write ${start}B for 1000s, or ${start}iB for 1024s`;
      throw new Refusal('has a unit that could count in 1000s or in 1024s', advice);
    }
    const factor = (binary ? 1024n : 1000n) ** BigInt(PREFIXES.indexOf(prefix));
    const scaled = BigInt(whole + fraction) * 10n ** BigInt(exponent) * factor;
    const divisor = 10n ** BigInt(fraction.length);
    const size = Number(scaled / divisor);
    if (!Number.isSafeInteger(size)) throw new Refusal('is too large; it must be less than 8PiB');
    if (scaled % divisor) throw new Refusal('is not a whole number of bytes', `; write ${size}`);
    return size;
  },
  format: String,
};

/** A number of bytes: `512`, `10MB` (1000s), `10MiB` or `10Mi` (1024s). Unset, it is `0`. */
export function bytes<const Options extends RangeOptions<number | string> = NoOptions>(
  options?: Only<Options, RangeOptions<number | string>>,
): FieldOf<number, Options, never> {
  return strictField(bytesParser, options, { kinds: RANGE_OPTIONS, unset: 0, writtenAs: 'int' });
}
