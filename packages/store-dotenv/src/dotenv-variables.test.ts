import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { dotenvFile, dotenvVariables } from './index.ts';

const fileWith = (text: string): string => join(scratchFolder({ '.env': text }), '.env');
const LINE = 'TWFu'.repeat(16);

it('lists each variable that counts by its own name', () => {
  const variables = dotenvVariables(fileWith('A_0=1\nb=2\nB="3\nC=4"\nA_0=5\n'));
  expect(variables.map(({ key, text }) => `${key}=${text}`)).toEqual(['b=2', 'B=3\nC=4', 'A_0=5']);
});

it.each([
  ['KEY=abc\nc2VjcmV0IQ==\n', true],
  ['KEY=\nc2VjcmV0ISE=\n', true],
  [`KEY=${LINE}\naGk=\n`, true],
  [`KEY=${LINE}\nAPP_URL=\n`, undefined],
  ['KEY=abc\nclientSecret=\n', undefined],
])('tells whether the last key of %j may be part of a secret', (text, secretKey) => {
  const path = fileWith(text);
  expect(dotenvVariables(path).at(-1)!.secretKey).toBe(secretKey);
  expect(dotenvFile(path).entriesAt!('').at(-1)!.secretKey).toBe(secretKey);
});

it.each([
  [null, 'HTTP_PROXY=b\n'],
  ['', 'http_proxy=\nHTTP_PROXY=b\n'],
])('leaves the twin of a variable alone when an exact change gives it %j', (text, after) => {
  const path = fileWith('http_proxy=a\nHTTP_PROXY=b\n');
  const key = 'http_proxy';
  dotenvFile(path).writeMany!([{ key, path: [key], text, type: 'string', exact: true }]);
  expect(readFileSync(path, 'utf8')).toBe(after);
});
