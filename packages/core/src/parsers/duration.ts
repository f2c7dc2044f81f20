import { exactDecimal, PLACES } from './exact-decimal.ts';
import { Refusal } from './refusal.ts';
import type { ITypeParser } from './type-parser.ts';

/** What a bare number counts in a duration. */
export type DurationUnit = 'ms' | 's' | 'm' | 'h' | 'd';

const MILLISECONDS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const NUMBER = /^(\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?$/i;
const TIME_SPAN = /^(?:(\d+)\.)?(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?$/;
const ISO = /^P(?!$)(?:\d+[WD])?(?:T(?:\d+(?:\.\d+)?[HMS])+)?$/i;
const AMOUNT =
  /(\d+(?:\.\d+)?|\.\d+) *(?:(ms|millisecond|msec)|(w|week|d|day|h|hr|hour|m|min|minute|s|sec|second))(?:(?<=[a-z]{2})s)?(?![a-z]),? */gi;

/** Adds up amounts such as `1h 30m`. */
function sumOf(amounts: string): bigint {
  let total = 0n;
  let previous = Infinity;
  const rest = amounts.replace(AMOUNT, (all, amount: string, milli?: string, word: string = '') => {
    const unit = milli ? 'ms' : word[0]!.toLowerCase();
    const size = MILLISECONDS[unit as DurationUnit];
    // Units must shrink: in `1m 2d`, the `m` was meant as a month.
    if (size >= previous) return all;
    previous = size;
    total += exactDecimal(amount) * BigInt(size);
    return '';
  });
  if (rest || !amounts) throw new Refusal('is not a duration; write 30s, 1h 30m or 00:00:30');
  return total;
}

/** Spells each unsigned form of a duration as amounts with units. */
function amountsOf(text: string): string {
  const [, days, hours, minutes, seconds = 0] = TIME_SPAN.exec(text) ?? [];
  if (hours && !(days && +hours > 23)) return `${days ?? 0}d${hours}h${minutes}m${seconds}s`;
  if (/^P[^T]*[YM]/i.test(text)) throw new Refusal('has months or years, which vary; write days');
  return ISO.test(text) ? text.replace(/[PT]/gi, '') : text;
}

/** Writes `[-][d.]hh:mm:ss[.f]`, with as many decimals as the value needs. */
function timeSpan(value: number): string {
  const digits = String(exactDecimal(String(Math.abs(value)))).padStart(PLACES + 3, '0');
  const seconds = BigInt(digits.slice(0, -PLACES - 3));
  const days = seconds / 86_400n;
  const clock = new Date(Number(seconds % 86_400n) * 1000).toISOString().slice(11, 19);
  const fraction = /^\d*[1-9]/.exec(digits.slice(-PLACES - 3));
  return (
    (value < 0 || Object.is(value, -0) ? '-' : '') +
    (days ? `${days}.` : '') +
    clock +
    (fraction ? `.${fraction[0]}` : '')
  );
}

/** Reads a TimeSpan, `1h 30m` or `PT1M30S` as milliseconds, and a bare number as `unit`s. */
export function durationParser(unit?: DurationUnit): ITypeParser<number> {
  const parse = (text: string): number => {
    // No duration needs more, and this bounds the work on any text.
    if (text.length > 400) throw new Refusal('is too long for a duration');
    const unsigned = text.replace(/^[+-]/, '');
    const total = NUMBER.test(unsigned)
      ? exactDecimal(unsigned) * BigInt(MILLISECONDS[unit ?? 's'])
      : sumOf(amountsOf(unsigned));
    const value = Number(`${text[0] === '-' ? '-' : ''}${total}e-${PLACES}`);
    if (!isFinite(value) || (!value && total)) throw new Refusal('is out of range');
    if (total && !unit && NUMBER.test(unsigned)) {
      throw new Refusal('has no unit', `; write ${value / 1000}s or ${timeSpan(value)}`);
    }
    return value;
  };

  return {
    type: 'duration',
    parse,
    format(value) {
      if (!Number.isFinite(value)) throw new Refusal('is not a finite number');
      const count = unit && String(value / MILLISECONDS[unit]);
      // A quotient that was rounded would read back as another duration.
      return count && Object.is(parse(count), value) ? count : timeSpan(value);
    },
  };
}
