import fc from 'fast-check';
import { stringParser } from './string.ts';
import { itParses } from './parser.fixture.ts';

itParses(stringParser, {
  reads: [
    ['', ''],
    [' a\n', ' a\n'],
    ['007', '007'],
  ],
  values: fc.string({ unit: 'binary' }),
  wrong: [1, {}, ['a']],
});
