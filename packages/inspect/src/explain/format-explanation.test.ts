import fc from 'fast-check';
import { expect, it } from 'vitest';
import { widthOf } from '../text/terminal-text.ts';
import { formatExplanation } from './format-explanation.ts';

const row = (value: unknown, more = {}) => ({
  key: 'k',
  value,
  source: 's',
  shadowed: [],
  ...more,
});

it('aligns wide characters', () => {
  expect(formatExplanation([row('日本語', { shadowed: ['a', 'b'] }), row(1)]).split('\n')).toEqual([
    'Setting  Value     Source  Hides',
    'k        "日本語"  s       a, b',
    'k        1         s',
  ]);
});

it.each([
  ['', '""'],
  [null, 'null'],
  ['null', '"null"'],
  [Infinity, 'Infinity'],
  [[1n], '["1"]'],
  ['a\n\u001b\u009b\u202e', '"a\\n\\u001b\\u009b\\u202e"'],
])('shows value %# unmistakably', (value, text) => {
  expect(
    formatExplanation([row(value)])
      .split('\n')[1]!
      .split(/ +/)[1],
  ).toBe(text);
});

it('cuts a long value after three lines, and says so', () => {
  const lines = formatExplanation([row('x'.repeat(100_000))]).split('\n');
  expect(lines).toHaveLength(4);
  expect(lines[3]).toMatch(/x…$/);
});

it('lists each problem once', () => {
  const problems = [{ key: '', message: 'does not exist', source: 'a.ini' }];
  const broken = row(undefined, { source: 'unknown', problems });
  expect(formatExplanation([broken, { ...broken, key: '' }]).split('\n')).toEqual([
    'Setting  Value      Source',
    'k        (unknown)  unknown',
    '',
    'Problems:',
    '  does not exist (a.ini)',
  ]);
});

it('fits any text into any width, with no control character', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ,日😀\n\u001b\u202e'), size: 'medium' });
  const rows = fc.array(
    fc.record({
      key: text,
      value: text,
      source: text,
      shadowed: fc.array(text, { maxLength: 2 }),
      problems: fc.array(fc.record({ key: text, message: text }), { maxLength: 1 }),
    }),
    { maxLength: 2 },
  );
  fc.assert(
    fc.property(rows, fc.integer({ min: 20, max: 100 }), (rows, width) => {
      for (const line of formatExplanation(rows, { width }).split('\n')) {
        expect(widthOf(line)).toBeLessThanOrEqual(width);
        expect(line).not.toMatch(/[\p{Cc}\u202e]/u);
      }
    }),
    { numRuns: 40 },
  );
});

it.each([19, NaN])('refuses the width %d', (width) => {
  expect(() => formatExplanation([], { width })).toThrow('at least 20');
});
