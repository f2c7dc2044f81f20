import fc from 'fast-check';
import { urlParser } from './url.ts';
import { itParses } from './parser.fixture.ts';

const urls = [
  'https://example.com/a?b#c',
  'postgres://u:p@db:5432/x',
  'file:///C:/x',
  'mailto:a@example.com',
  'tel:123',
  'urn:isbn:123',
  'sqlite::memory:',
  'http://[::1]:80',
  'http://host:3000/a@b',
  'https://u:p@host/@scope?to=a@b',
  'postgres://db:5432/x?user=a@b',
  'oci://host:5000/a@sha256:1',
];

itParses(urlParser, {
  reads: urls.map((text) => [text, new URL(text)]),
  refuses: {
    'percent-encode': [
      'postgres://app:#pw@db/x',
      'postgres://app:12/pw@db',
      'mysql://app:12?pw@db',
      'amqp://app:p@ss#w@db',
      'https://app:p/w@db',
      'https://app:12#pw@db',
    ],
    'is not a URL with a scheme': [
      '',
      'example.com',
      'localhost:8080',
      'db.example.com:80/x',
      'localhost:',
      '/a',
      '//a',
      'C:\\x',
      'c:/x',
      'user:pass@db:5432',
      'http://',
      'http://a\nb',
    ],
  },
  values: fc
    .webUrl({ withQueryParameters: true, withFragments: true })
    .map((text) => new URL(text)),
  wrong: ['https://example.com', { href: 'https://example.com' }],
});
