import { expect, it } from 'vitest';
import { mask } from './mask.ts';

it.each(['db.password', 'DB_PASS', 'APP_KEY', 'jwtKey', 'secrets.db', '//r/:_authToken', '_auth'])(
  'the value of %s is masked',
  (key) => expect(mask(key, 'hunter2')).toBe('***'),
);

it.each([
  ['key_buffer_size', '16M'],
  ['author', 'a'],
  ['max_tokens', '5'],
  ['publicKey', 'a'],
  ['password', ''],
  ['usePassword', 'true'],
  ['image', 'node:20@sha256:0a1b'],
  ['alias', 'npm:left-pad@1'],
  ['url', 'https://a.example:8080/@scope/x?page=1'],
])('%s=%s is shown', (key, text) => expect(mask(key, text)).toBe(text));

it.each([
  ['postgres://u:p@s/s@db/app', 'postgres://u:***@db/app'],
  ['redis://:pw@db', 'redis://:***@db'],
  ['https://abcdefghij0123456789@a.example', 'https://***@a.example'],
  ['https://a.example/?token=x&page=1', 'https://a.example/?token=***&page=1'],
  ['Server=a;Password="x;y";User=b', 'Server=a;Password=***;User=b'],
  ['Pwd={x;y};AccountKey=a b==', 'Pwd=***;AccountKey=***'],
  ['{"password": "x", "a": 1}', '{"password": ***, "a": 1}'],
  ['//u:pw@db', '//u:***@db'],
  ['https://u:123@db', 'https://u:***@db'],
  ['root:p@ss@tcp(db:3306)/app', 'root:***@tcp(db:3306)/app'],
  ['Server=a;dbpwd=x', 'Server=a;dbpwd=***'],
  ['Server=a;Password=true', 'Server=a;Password=***'],
  ['Password=a\nb;User=c', 'Password=***;User=c'],
  ['https://a.example/?pwd=x&y', 'https://a.example/?pwd=***'],
  ['mysql -u root --password "a b" --port 1', 'mysql -u root --password *** --port 1'],
  ['Authorization: Bearer x', 'Authorization: ***'],
  ['user: a\npassword: x\nport: 1', 'user: a\npassword: ***\nport: 1'],
  ['-----BEGIN RSA PRIVATE KEY-----\nx', '***'],
])('the secret inside %j is masked', (text, shown) => expect(mask('a', text)).toBe(shown));
