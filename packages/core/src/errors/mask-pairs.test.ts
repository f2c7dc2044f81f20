import { expect, it } from 'vitest';
import { maskPasswords } from './mask.ts';

it.each([
  ['https://a.example/?jwtKey=x&page=1', 'https://a.example/?jwtKey=***&page=1'],
  ['https://a.example/?secret_id=x', 'https://a.example/?secret_id=***'],
  ['run --dbPass x --port 1', 'run --dbPass *** --port 1'],
  ['host=a;password_hash=x;keys=y', 'host=a;password_hash=***;keys=***'],
  ['{user: a, token: x}', '{user: a, token: ***'],
  ['- secret: x', '- secret: ***'],
  ['curl -H "Authorization: Bearer x"', 'curl -H "Authorization: ***'],
  ["secret='x;y';token={x;y};a=1", 'secret=***;token=***;a=1'],
  ['secret="x""y";a=1', 'secret=***;a=1'],
  ['token\t\t= x', 'token\t\t= ***'],
  ['{"secret": {"a": {"b": 1}, "c": "x"}}', '{"secret": ***'],
  ['secret=true-blue', 'secret=***'],
])('masks the secret pair in %j', (text, shown) => expect(maskPasswords(text)).toBe(shown));

it.each(['monkey=1', 'publicKey=a', 'tokenizer=a', '{"useToken": true}', 'Enter the token: here'])(
  'leaves %j as it is',
  (text) => expect(maskPasswords(text)).toBe(text),
);
