import fc from 'fast-check';
import { hostParser } from './host.ts';
import { itParses } from './parser.fixture.ts';

const kept = [
  'localhost',
  'DB.example.',
  'shop_db_1',
  'bücher.example',
  '0.0.0.0',
  '::',
  'fe80::1%eth0',
];

itParses(hostParser, {
  reads: [...kept.map((text): [string, string] => [text, text]), ['[::1]', '::1']],
  refuses: {
    'is a URL': ['https://db.example'],
    'has a port': ['db:5432', '[::1]:80'],
    'is not a host name': [
      '',
      'a b',
      'a..b',
      '-a',
      '8080',
      '10.0.1',
      '10.0.0.256',
      '010.0.0.1',
      '1::2::3',
      '[db]',
      'a/b',
    ],
  },
  values: fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6()),
  wrong: [1, true, {}],
});
