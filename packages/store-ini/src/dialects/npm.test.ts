import fc from 'fast-check';
import { parse, stringify } from 'ini';
import { expect, it } from 'vitest';
import { contents, opened } from '../ini.fixture.ts';
import { iniString } from '../index.ts';

const npm = { dialect: 'npm' } as const;
const unit = fc.constantFrom(...'ab =;#\\"\'[\n\r\t');

it.each([
  'a=x ; note\nb=x\\;y\\#z\nc="l1\\nl2"\nd=\'q\'\ne="q" # c\nf=C:\\\\dir\\x',
  '//r.test/:_authToken=abc==\n@acme:registry=https://r.test/\n"a b" = 1\n  bare ; note\nk: v',
])('reads %j as ini does', (text) => {
  const expected = Object.entries(parse(text)).map(([key, value]) => [key, String(value)]);
  expect(contents(iniString(text, npm))).toEqual(Object.fromEntries(expected));
});

it('reads sections and lists that ini wrote, and takes null for unset', () => {
  const text = stringify({ none: null, ca: ['x y'], s: { 'a.b': { k: 'v;w' } } });
  expect(contents(iniString(text, npm))).toEqual({
    ca: 'x y',
    'ca.$l': '1',
    'ca[0]': 'x y',
    's.a.b.k': 'v;w',
  });
});

it('writes any text so that ini reads it back', () => {
  fc.assert(
    fc.property(
      fc.constantFrom('', 'k=1 ; note\n', "k='1'", 'k'),
      fc.string({ unit }),
      (before, value) => {
        const { store, saved } = opened(before, npm);
        store.write('k', value);
        expect({ ...parse(saved()) }).toEqual({ k: value });
        expect(saved().includes('; note')).toBe(before.includes('; note'));
      },
    ),
  );
});

it.each([
  '//registry.acme.test/:_authToken',
  '//localhost:4873/npm/:_password',
  '//10.0.0.1/:username',
  '@acme:registry',
])('adds %s in the spelling that npm looks for', (key) => {
  const { store, saved } = opened('[s]\na=1\n', npm);
  store.write(key, 'x');
  expect(saved()).toBe(`${key}=x\n[s]\na=1\n`);
});

it('gives a key that is null its value in place', () => {
  const { store, saved } = opened('proxy=null\na=1\n', npm);
  store.write('proxy', 'x');
  expect(saved()).toBe('proxy=x\na=1\n');
});
