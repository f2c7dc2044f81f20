import fc from 'fast-check';
import { doubleParser } from './double.ts';
import { itParses } from './parser.fixture.ts';

itParses(doubleParser, {
  reads: [
    ['1.5', 1.5],
    ['.5', 0.5],
    ['1e-3', 0.001],
    ['1.000', 1],
    ['1_000.5', 1000.5],
    ['Infinity', Infinity],
    ['-Infinity', -Infinity],
    ['-0', -0],
    ['0e999', 0],
  ],
  refuses: {
    'is not a number': ['', 'NaN', '.', '1.5x', '1.2.3', '0x10'],
    'write a decimal point': ['1,5', '1,000.5'],
    'is out of range': ['1e999', '-1e999', '1e-999'],
  },
  values: fc.double({ noNaN: true }),
  wrong: [NaN, '1', 1n],
});
