import fc from 'fast-check';
import { expect, it } from 'vitest';
import { intParser } from './int.ts';
import { itParses } from './parser.fixture.ts';

itParses(intParser, {
  reads: [
    ['0o644', 420],
    ['-5', -5],
    ['+5', 5],
    ['007', 7],
    ['0x1F', 31],
    ['-0x1e3', -483],
    ['1_000', 1000],
    ['8080.0', 8080],
    ['1.000', 1],
    ['1e3', 1000],
    ['1.1e2', 110],
    ['1200e-2', 12],
    ['0e-400', 0],
    ['-0', 0],
    ['9007199254740991', Number.MAX_SAFE_INTEGER],
  ],
  refuses: {
    'is not a whole number': [
      '',
      '12abc',
      '1.5',
      '1,000',
      '1 000',
      '_1',
      '1__0',
      '0x',
      '0x1.0',
      '0b1',
      'Infinity',
      '9007199254740992.5',
      '1.0000000000000000001',
      '1e-400',
      '10e-3',
    ],
    'use long()': ['9007199254740992', '-9007199254740993', '1e400'],
  },
  values: fc.maxSafeInteger(),
  wrong: [NaN, 1.5, Infinity, 2 ** 53, '1', 1n],
});

it('words a refusal to follow the quoted text', () => {
  expect(() => intParser.parse('80a')).toThrow(/^is not a whole number$/);
});
