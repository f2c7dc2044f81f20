import fc from 'fast-check';
import { expect, it } from 'vitest';
import { credentialParser } from './credential.ts';
import { itParses } from './parser.fixture.ts';

const of = (username: string, password: string, domain: string) => ({ username, password, domain });
const made = (characters: string) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength: 4 });

itParses(credentialParser, {
  reads: [
    ['u:p@d', of('u', 'p', 'd')],
    ['u', of('u', '', '')],
    ['u:p', of('u', 'p', '')],
    ['u@d', of('u', '', 'd')],
    [':p', of('', 'p', '')],
    ['@d', of('', '', 'd')],
    ['@', of('', '', '')],
    ['u@x:p:@q@d', of('u@x', 'p:@q', 'd')],
    ['u: p @', of('u', ' p ', '')],
    ['u:@d:80', of('u', '', 'd:80')],
  ],
  refuses: { 'has ":" after "@"': ['me@example.com:secret'] },
  values: fc.record({ username: made('u@\\'), password: made('p:@ \n'), domain: made('d:.') }),
  wrong: [
    of('u:x', 'p', ''),
    of(' u', 'p', ''),
    of('u', 'p', 'd@e'),
    of('u', 'p', 'd '),
    { username: 'u' },
    'u:p',
    {},
  ],
});

it('gives frozen values', () => {
  expect(Object.isFrozen(credentialParser.parse('u:p'))).toBe(true);
});

it('never writes empty text, which would count as unset', () => {
  expect(credentialParser.format(of('', '', ''))).toBe(':');
});
