import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { printable } from '../schema/printable.ts';
import { valueField } from './value.ts';

const MONTHS =
  'january february march april may june july august september october november december';
const DATE_TIME =
  /^(?:(sun|mon|tue|wed|thu|fri|sat)[a-z]*,? ?)?(.{6,20}?)(?:[t ](\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?([ap])m)?(?: ?(?:z|utc?|gmt|([ecmp])([sd])t|(?:gmt)?([+-])([01]\d|2[0-3]|\d(?=:|$| ))(?::?([0-5]\d))?)(?: \([^()]*\))?)?)?$/;

function notADate(): never {
  throw new Refusal('is not a date; write 2024-03-01 or 2024-03-01T14:30:00Z');
}

/** The year, month and day in lower-case text with no time. */
function calendarDay(text: string): number[] {
  const yearFirst = /^(\d{4}|[+-]\d{6})[-/](\d\d?)[-/](\d\d?)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);

  const [, first = '', second = '', year = ''] =
    /^(\d\d?|[a-z]{3,})[-/. ](\d\d?|[a-z]{3,}),?[-/. ](\d{4})$/.exec(text) ?? notADate();
  const month = (name: string): number =>
    MONTHS.split(' ').findIndex((each) => each.startsWith(name)) + 1;
  if (month(first)) return [+year, month(first), +second];
  if (month(second)) return [+year, month(second), +first];
  if (+first < 13 && +second < 13 && +first !== +second) {
    throw new Refusal('could have the day or the month first; write year-month-day');
  }
  return [+year, Math.min(+first, +second), Math.max(+first, +second)];
}

/** Reads ISO 8601, RFC 2822 and other spellings that have one meaning. No zone means UTC. */
export const dateParser: ITypeParser<Date> = {
  type: 'date',
  parse(text) {
    const [
      ,
      weekday,
      dayText = '',
      hour = 0,
      minute = 0,
      second = 0,
      fraction = '',
      half,
      usZone,
      season,
      sign,
      zoneHours = 0,
      zoneMinutes = 0,
    ] = DATE_TIME.exec(text.toLowerCase().replace(/\s+/g, ' ')) ?? notADate();
    const [year = 0, month = 0, day] = calendarDay(dayText);

    // Date.UTC would take the years 0 to 99 for 1900 to 1999.
    const date = new Date(0);
    date.setUTCFullYear(year, month - 1, day);
    if (date.getUTCMonth() !== month - 1) throw new Refusal('is not a day in the calendar');
    if (weekday && !date.toUTCString().toLowerCase().startsWith(weekday)) {
      throw new Refusal('has the wrong day of the week');
    }

    const minutesAhead = usZone
      ? ((season === 'd' ? -4 : -5) - 'ecmp'.indexOf(usZone)) * 60
      : (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
    date.setUTCHours(
      half ? (+hour % 12) + (half === 'p' ? 12 : 0) : +hour,
      +minute - minutesAhead,
      +second,
      +fraction.slice(0, 3).padEnd(3, '0'),
    );
    return +hour > (half ? 12 : 23) || isNaN(+date) ? notADate() : date;
  },
  format(value) {
    if (value instanceof Date && !isNaN(+value)) return value.toISOString();
    throw new Refusal('is not a valid Date');
  },
};

/** A point in time; with no zone it is UTC. Each read gives a copy. Unset, it is `null`. */
export function date<const Options extends FieldOptions<Date | string> = NoOptions>(
  options?: Only<Options, FieldOptions<Date | string>>,
): FieldOf<Date, Options> {
  return valueField(dateParser, options, { adapt: printable });
}
