import { expect, it } from 'vitest';
import { normalizeKey } from '../index.ts';

it.each([
  ['Db.Url', 'db.url'],
  ['Db:Pool:Max', 'db.pool.max'],
  ['Creds[0]:User', 'creds[0].user'],
  ['CREDS.$L', 'creds.$l'],
  ['ÄRGER', 'ärger'],
  ['ΟΔΟΣ', 'οδος'],
])('%s is the same key as %s', (one, other) => {
  expect(normalizeKey(one)).toBe(normalizeKey(other));
});

it.each([
  ['a_b', 'a.b'],
  ['a-b', 'ab'],
  ['a[0]', 'a.0'],
  [' a', 'a'],
])('"%s" is not the same key as "%s"', (one, other) => {
  expect(normalizeKey(one)).not.toBe(normalizeKey(other));
});

it('gives the dotted form in lower case', () => {
  expect(normalizeKey('App:Window.Height')).toBe('app.window.height');
});
