import fc from 'fast-check';
import { boolParser } from './bool.ts';
import { itParses } from './parser.fixture.ts';

itParses(boolParser, {
  reads: [
    ['true', true],
    ['YES', true],
    ['On', true],
    ['1', true],
    ['False', false],
    ['no', false],
    ['OFF', false],
    ['0', false],
  ],
  refuses: { 'is not true/false, yes/no, on/off or 1/0': ['', 'y', '2', 'truer', '01', 'not'] },
  values: fc.boolean(),
  wrong: [1, 'true', {}],
});
