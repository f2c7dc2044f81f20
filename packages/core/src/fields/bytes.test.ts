import fc from 'fast-check';
import { bytesParser } from './bytes.ts';
import { itParses } from './parser.fixture.ts';

itParses(bytesParser, {
  reads: [
    ['512', 512],
    ['512B', 512],
    ['1_000', 1000],
    ['1e6', 1e6],
    ['10MB', 1e7],
    ['10 kb', 1e4],
    ['10MiB', 10 * 2 ** 20],
    ['10Mi', 10 * 2 ** 20],
    ['1.5GiB', 1.5 * 2 ** 30],
    ['4.35MB', 4_350_000],
  ],
  refuses: {
    'write 10MB for 1000s, or 10MiB for 1024s': ['10M', '10m'],
    'is not a size': ['', '-1', '1,000', 'MB', '10iB', '10Mbit', '1MB 2kB'],
    'is not a whole number of bytes': ['1.5', '0.1KiB'],
    'is too large': ['8PiB', '1e99'],
  },
  values: fc.maxSafeNat(),
  wrong: ['1MB', -1, 0.5, NaN],
});
