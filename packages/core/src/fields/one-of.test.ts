import fc from 'fast-check';
import { oneOfParser } from './one-of.ts';
import { itParses } from './parser.fixture.ts';

const choices = ['Dark', 'mB', 'MB', 0, 2];

itParses(oneOfParser(choices), {
  reads: [
    ['dARK', 'Dark'],
    ['mB', 'mB'],
    ['MB', 'MB'],
    ['0', 0],
    ['2', 2],
  ],
  refuses: { 'is not one of: Dark, mB, MB, 0, 2': ['', 'dar', 'mb', '1'] },
  values: fc.constantFrom(...choices),
  wrong: ['dark', '2', 1],
});
