import fc from 'fast-check';
import { longParser } from './long.ts';
import { itParses } from './parser.fixture.ts';

itParses(longParser, {
  reads: [
    ['9007199254740993', 9007199254740993n],
    ['-0xFFFFFFFFFFFFFFFF', 1n - 2n ** 64n],
    ['1.5e30', 15n * 10n ** 29n],
    ['1_000.0', 1000n],
  ],
  refuses: {
    'is not a whole number': ['', '1.5', '1n', '9007199254740992.5', '1e-999999999999'],
    'is too large': ['1e999999999999'],
  },
  values: fc.bigInt(),
  wrong: [1, '1', NaN],
});
