import fc from 'fast-check';
import { emailParser } from './email.ts';
import { itParses } from './parser.fixture.ts';

itParses(emailParser, {
  reads: [
    ['Ops.Team+a@example.com', 'Ops.Team+a@example.com'],
    ['root@localhost', 'root@localhost'],
  ],
  refuses: {
    'is not an e-mail address': [
      '',
      'ops',
      '@a.example',
      'a@',
      'a..b@c.example',
      'Ops <a@b.example>',
      'a@b.example,c@d.example',
      'a@b.example\nBcc: c',
    ],
  },
  values: fc.emailAddress(),
  wrong: [1, {}],
});
