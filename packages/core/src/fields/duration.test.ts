import fc from 'fast-check';
import { expect, it } from 'vitest';
import { durationParser } from './duration.ts';
import { itParses } from './parser.fixture.ts';

const values = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.maxSafeInteger(),
  fc.integer().map((count) => count / 1000),
);
const wrong = [NaN, Infinity, '30s', 1n];

itParses(durationParser(), {
  reads: [
    ['00:05:00', 300_000],
    ['00:05', 300_000],
    ['1.02:03:04.5', 93_784_500],
    ['24:00:00', 86_400_000],
    ['-00:00:00.0000001', -0.0001],
    ['250ms', 250],
    ['30s', 30_000],
    ['1.1s', 1100],
    ['1.005s', 1005],
    ['1h 30m', 5_400_000],
    ['-1h30m', -5_400_000],
    ['1 Hour, 5 mins', 3_900_000],
    ['2 days', 172_800_000],
    ['5 milliseconds', 5],
    ['1w', 604_800_000],
    ['PT1M30S', 90_000],
    ['P1DT0.5S', 86_400_500],
    ['0', 0],
    ['-00:00:00', -0],
  ],
  refuses: {
    'has no unit': ['30', '1.5', '1e3'],
    'is not a duration': [
      '',
      '-',
      's',
      '1h 30',
      '1,5s',
      '1h -5m',
      '00:60',
      '00:00:60',
      '1.24:00:00',
      '1:2:3:4',
      '1 month',
      '1y',
      '1m 2d',
      '1s 1s',
      '5us',
      'P',
      'PT',
      'P1DT',
      'P1H',
      'Infinity',
    ],
    'has months or years': ['P1M', 'P1Y', 'P1Y2M3DT4H'],
    'is out of range': ['1e999', '1e-999', `${'9'.repeat(310)}d`],
  },
  values,
  wrong,
});

it('suggests a unit, and keeps the number out of the reason', () => {
  expect(() => durationParser().parse('30')).toThrow(
    expect.objectContaining({
      message: 'has no unit; write 30ms, 30s or 00:00:30',
      reason: 'has no unit',
    }),
  );
});

it.each([
  [undefined, 30_000, '00:00:30'],
  [undefined, 93_784_500, '1.02:03:04.5'],
  [undefined, -1, '-00:00:00.001'],
  ['s', 1100, '1.1'],
  ['ms', 250, '250'],
  ['h', 5_400_000, '1.5'],
] as const)('with unit %s, keeps %d as %s', (unit, value, text) => {
  expect(durationParser(unit).format(value)).toBe(text);
  expect(durationParser(unit).parse(text)).toBe(value);
});

it('lets a unit in the text win over the option', () => {
  expect(durationParser('h').parse('30s')).toBe(30_000);
});

it.each(['ms', 's', 'm', 'h', 'd'] as const)('reads back every value in unit %s', (unit) => {
  const { parse, format } = durationParser(unit);
  fc.assert(fc.property(values, (value) => Object.is(parse(format(value)), value)));
});
