import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { contents } from '../ini.fixture.ts';
import { iniString } from '../index.ts';

const two = { k: 'b', 'k.$l': '2', 'k[0]': 'a', 'k[1]': 'b' };

it.each<[string, object]>([
  ['', {}],
  ['[A]\nk=v\n[B]\n[A]\nj=w', { 'A.k': 'v', 'A.j': 'w' }],
  [
    '[a.b]\nk=1\n[a "c"]\nk=2\n[Creds[0]] ; one\nk=3',
    { 'a.b.k': '1', 'a.c.k': '2', 'Creds[0].k': '3' },
  ],
  ['k=a=b', { k: 'a=b' }],
  ['k: v\nj:w\nurl: http://x?a=b\ni : x', { k: 'v', j: 'w', url: 'http://x?a=b', i: 'x' }],
  ['k=a;b #c', { k: 'a;b #c' }],
  [';a=1\n  # b=2\r\nc=3\rd=4', { c: '3', d: '4' }],
  ['k = " a "\nj=\'a\'\ni="C:\\new"', { k: ' a ', j: 'a', i: 'C:\\new' }],
  ['k="a b" "c d"\nj="say "hi" now"\ni="', { k: '"a b" "c d"', j: 'say "hi" now', i: '"' }],
  ['k\n  j=1', { k: 'true', j: '1' }],
  ['k=a\nk=b', two],
  ['k[]=a\nk[]=b', two],
  ['k[]=a b', { k: 'a b', 'k.$l': '1', 'k[0]': 'a b' }],
  ['k =\n  a>=1\n  # not this\n\n  =b\nj=1', { k: 'a>=1\n\n=b', j: '1' }],
  ['k=a\n  b\n  j=1', { k: 'a\nb', j: '1' }],
  ['k=a\n\n  [s]\n  j=1', { k: 'a', 's.j': '1' }],
  ['k="""a\r\n; """b\n[c] """\nj=1', { k: 'a\r\n; """b\n[c] ', j: '1' }],
  ['[db]\nfast_start\n\n!includedir /etc/db.d', { 'db.fast_start': 'true' }],
  [
    '    id map * : span = 1-9\n    a =\n\tfs:mode = x',
    { 'id map * : span': '1-9', a: '', 'fs:mode': 'x' },
  ],
  ['"a: b=c" = 1', { 'a: b=c': '1' }],
])('reads %j', (text, expected) => {
  expect(contents(iniString(text))).toEqual(expected);
});

it('takes a colon in a section name for a dot', () => {
  expect(iniString('[a:b]\nk=v').read('a.b.k')).toBe('v');
});

it.each([
  ['k=val;ue', 'val'],
  ['k=val;ue;', 'val;ue'],
  ['k="a;b"', 'a;b'],
  ['k=" a" ; say "b"', ' a'],
  ['k ; a=b', 'true'],
  ['k= ; none\n  a ; first\n  b', 'a\nb'],
  ['k="""a;\nb""" ; c', 'a;\nb'],
])('with inline comments reads %j as %j', (text, value) => {
  expect(contents(iniString(text, { parseInlineComments: true }))).toEqual({ k: value });
});

it.each([
  ['a=1\n[hunter2', ':2:1'],
  ['[]', ':1:1'],
  ['  =hunter2', ':1:3'],
  ['a=1\r\npassword hunter2', ':2:1'],
  ['k = """hunter2\nj=1', ':1:5'],
])('gives the place of the fault in %j, and no value', (text, place) => {
  const error = thrownBy(() => iniString(text).read('k'));
  expect(error.code).toBe('SYNTAX_ERROR');
  expect(error.problems[0].source).toBe(`INI text${place}`);
  expect(error.message).not.toContain('hunter2');
});

it.each([
  { dialect: 'toml' },
  { dialect: 'toString' },
  { invalidLines: true },
  { parseInlineComments: 1 },
  { dialect: 'npm', parseInlineComments: true },
])('refuses the options %j', (options) => {
  expect(thrownBy(() => iniString('', options as any)).code).toBe('INVALID_ARGUMENT');
});

it('stops at the limit on entries, before it reaches a later fault', () => {
  const text = `${'k=1\n'.repeat(500_001)}[`;
  expect(thrownBy(() => iniString(text).read('k')).code).toBe('FILE_TOO_LARGE');
});
