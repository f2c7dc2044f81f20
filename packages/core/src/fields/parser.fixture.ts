import fc from 'fast-check';
import { expect, it } from 'vitest';
import { thrownBy } from '@confstack/test-support';
import { Refusal } from '../errors/refusal.ts';
import type { ITypeParser } from '../schema/type-parser.ts';

interface Cases<T> {
  reads: [text: string, value: T][];
  /** Texts, under a part of the message that refuses them. */
  refuses?: Record<string, string[]>;
  values: fc.Arbitrary<T>;
  /** Values that must not be written as some other value. */
  wrong: unknown[];
}

const LONG_RUNS = ['1', '0', ' ', 'a', ':', '@', '1_', '1s', 'T1:', '('].map(
  (run) => `1${run.repeat(200_000)}!`,
);

/** Declares the tests that every parser must pass. */
export function itParses<T>(
  parser: ITypeParser<T>,
  { reads, refuses = {}, values, wrong }: Cases<T>,
) {
  const readBack = (value: T) => {
    const text = parser.format(value);
    return parser.parse(parser.type === 'string' ? text : text.trim());
  };

  it.each(reads)('reads %j', (text, value) => {
    expect(parser.parse(text)).toEqual(value);
    expect(readBack(value)).toEqual(value);
  });

  for (const [message, texts] of Object.entries(refuses)) {
    it.each(texts)(`says that %j ${message}`, (text) => {
      const error = thrownBy(() => parser.parse(text));
      expect(error).toBeInstanceOf(Refusal);
      expect(error.message).toContain(message);
    });
  }

  it('reads back every value that it writes', () => {
    fc.assert(
      fc.property(values, (value) => void expect(readBack(value)).toEqual(value)),
      { numRuns: 500 },
    );
  });

  it.each(wrong.map((value) => [value as T]))('does not pass off %o as a value', (value) => {
    expect(() => {
      if (typeof readBack(value) !== typeof value) throw new TypeError('wrong type');
    }).toThrow();
  });

  it('answers any text, however long, with a value or a refusal', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'0019.:-+_/ ePTxsmh@') });
    const faults = [...LONG_RUNS, ...fc.sample(noise, 2000)].filter((text) => {
      try {
        return Number.isNaN(parser.parse(text)?.valueOf());
      } catch (error) {
        return !(error instanceof Refusal);
      }
    });
    expect(faults).toEqual([]);
  });
}
