import { expect, it } from 'vitest';
import { widthOf, wrap } from './terminal-text.ts';

it.each([
  ['e\u0301', 1],
  ['한글', 4],
  ['ｱ', 1],
  ['👩‍👩‍👧', 2],
  ['🇫🇷', 2],
  ['❤️', 2],
])('counts %s as %i columns', (text, width) => {
  expect(widthOf(text)).toBe(width);
});

it.each([
  ['', ['']],
  ['exactly 10 and more', ['exactly 10', 'and more']],
  ['a see/this/x', ['a', 'see/this/x']],
  ['/etc/shop/app.ini:12', ['/etc/shop/', 'app.ini:12']],
  ['abcdefghijklm n', ['abcdefghij', 'klm n']],
  ['a日本語日本語', ['a日本語日', '本語']],
])('wraps %j at ten columns as %j', (text, lines) => {
  expect(wrap(text, 10)).toEqual(lines);
});
