import { ConfigError } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { change, listOf, opened, replacing } from '../ini.fixture.ts';

type Case = [before: string, key: string, value: string | null, after: string];

function check(options = {}) {
  return (...[before, key, value, after]: Case) => {
    const { store, saved } = opened(before, options);
    store.write(key, value);
    expect(saved()).toBe(after);
  };
}

it.each<Case>([
  ['; c\r\n[A]\r\n  Key  =\t1  ', 'a.key', '2', '; c\r\n[A]\r\n  Key  =\t2  '],
  ["k='a'\n", 'k', 'b', "k='b'\n"],
  ['k=a', 'k', ' b ', 'k=" b "'],
  ['k=a', 'k', '"b"', 'k=\'"b"\''],
  ['k=a\r\n', 'k', 'b\nc\r', 'k="""b\nc\r"""\r\n'],
  ['k=a', 'k', '"""\nb', "k='''\"\"\"\nb'''"],
  ['k="""a\nb"""', 'k', 'c', 'k=c'],
  ['k =\n', 'k', 'a', 'k = a\n'],
  ['j = 1\nk\n', 'k', 'false', 'j = 1\nk = false\n'],
  ['k: a', 'k', 'b', 'k: b'],
  ['k:a', 'k', 'b=c', 'k: b=c'],
  ['k:a', 'k', 'b: c', 'k: b: c'],
  ['k[]=a\nk[]=b\n', 'k', 'c', 'k=c\n'],
  ['k[]=a\nj=1\n', 'k', 'b c', 'k=b c\nj=1\n'],
  ['k=\n  a\n  # why\n  c\n', 'k', 'z\na\nc', 'k=\n  z\n  a\n  # why\n  c\n'],
  ['k=a\n  b\nj=1', 'k', 'c', 'k=c\nj=1'],
  ['k=a\n  j=1', 'k', '', 'k=""\n  j=1'],
])('changes only the value in %j: %s to %j', check());

it.each<Case>([
  ['[a]\nx = 1\n\n; b\n[b]\n', 'a.y', '2', '[a]\nx = 1\ny = 2\n\n; b\n[b]\n'],
  ['[a]\n[a.b]\n\tx: 1', 'a.b.c.d', '2', '[a]\n[a.b]\n\tx: 1\n\tc.d: 2'],
  ['[a]\nlong   = 1\n', 'a.y', '2', '[a]\nlong   = 1\ny      = 2\n'],
  ['x=1\r\n', 'a.b.c', '2', 'x=1\r\n\r\n[a]\r\nb.c=2\r\n'],
  ['', 'a.b', '2', '[a]\nb=2\n'],
  ['k0=1\n', 'k0: v', '2', 'k0=1\n"k0: v"=2\n'],
  ['[a]\n', 'a:https://b.io', '2', '[a]\nhttps://b.io=2\n'],
  ['[a.b]\n', 'a:b:c', '2', '[a.b]\nc=2\n'],
  ['; file\n\n; a\n[a]\n', 'k', '2', '; file\n\nk=2\n; a\n[a]\n'],
  ['[a]\nx=\n  1\n', 'a.y', '2', '[a]\nx=\n  1\ny=2\n'],
  ['[a]\n  [b]\n', 'a.y', '2', '[a]\n  y=2\n  [b]\n'],
  ['[a]\nx\n!include more.cnf\n', 'a.y', '2', '[a]\nx\ny=2\n!include more.cnf\n'],
])('places a new key in %j: %s', check());

it.each<Case>([
  ['; about k\nk=1\nj=2\n', 'k', null, '; about k\nj=2\n'],
  ['j=2\r\nk', 'k', null, 'j=2'],
  ['k[]=a\nj=1', 'k', null, 'j=1'],
  ['k=\n  a\n  # why\n  b\nj=1', 'k', null, '  # why\nj=1'],
  ['k[]=a\nj=1\nk[]=b', 'k', null, 'j=1'],
  ['a=\nk=1\n  b=2\n', 'k', null, 'a=\nb=2\n'],
])('deletes from %j', check());

it.each<Case>([
  ['k=a ; note', 'k', 'b;c', 'k=b;c ; note'],
  ['k=a', 'k', 'b;c', 'k=b;c;'],
  ['k ; note', 'k', 'no', 'k=no ; note'],
  ['k=a ; note', 'k', 'b\nc', 'k="""b\nc""" ; note'],
  ['k=a ; note\n', 'k', null, '; note\n'],
  ['k=a;b;\n', 'k', null, ''],
])('keeps the inline comment of %j', check({ parseInlineComments: true }));

it.each<[string, string[], string]>([
  ['k = a b\nj=1', ['c', 'd e'], 'k = c "d e"\nj=1'],
  ['k=a\n; c\nk=b\n', ['a', 'c d', 'e'], 'k=a\n; c\nk=c d\nk=e\n'],
  ['k=a\nk=b\n', ['c d'], 'k=\'"c d"\'\n'],
  ['k[]=a\nk[]=b\n', ['c d'], 'k[]=c d\n'],
  ['k[]=a\n', ['b', 'c'], 'k[]=b\nk[]=c\n'],
  ['k[]=a\nj=1\n', [], 'k=\nj=1\n'],
  ['k[0]=a\nk[1]=b\nj=1\n', ['c', 'd'], 'k=c d\nj=1\n'],
])('replaces the list in %j with %j', (before, items, after) => {
  const { store, saved } = opened(before);
  store.writeMany!(listOf('k', items));
  expect(saved()).toBe(after);
});

it.each([
  ['', '[c]\n$l=2\n\n[c[0]]\nuserName=a\n\n[c[1]]\nuserName=b\n'],
  ['c.$l=1\nc[0].user_name=x\nj=1\n', 'c.$l=2\nc[0].user_name=a\nc[1].userName=b\nj=1\n'],
  [
    '[c]\n$l=1\n[c[0]]\n; me\nusername=x\nold=1\n[c[1]]\n',
    '[c]\n$l=2\n[c[0]]\n; me\nusername=a\n[c[1]]\nuserName=b\n',
  ],
])('edits a list of groups in place in %j', (before, after) => {
  const { store, saved } = opened(before);
  store.prepare!([
    { key: 'c', type: 'list' },
    { key: 'c[*].userName', type: 'string' },
  ]);
  const members = ['a', 'b'].map((name, index) => change(['c', index, 'userName'], name));
  store.writeMany!(replacing('c', change(['c', '$l'], '2', 'length'), ...members));
  expect(saved()).toBe(after);
});

it.each(['Acme.Web', 'https://a.io/x?y=1', 'a b', 'a: b', '/x/y', '#1', ' a'])(
  'keeps the spelling of the record name %j',
  (name) => {
    const { store, reopen } = opened('[hosts]\nold: 1\n[hosts.acme]\n');
    store.writeMany!(replacing('hosts', change(['hosts', name], 'v')));
    expect(reopen().keys!('hosts')).toEqual([name]);
  },
);

it.each([
  ['a\nb', 'hunter2'],
  ['k', 'hunter2"""\n\'\'\'\n'],
])('refuses the key %j with %j and changes nothing', (key, value) => {
  const { store, saved } = opened('k=1\n');
  const error = thrownBy(() => store.write(key, value));
  expect(error.code).toBe('CANNOT_STORE');
  expect(error.message).not.toContain('hunter2');
  expect(saved()).toBe('k=1\n');
});

it('refuses a delete that would turn a U+FEFF into a byte-order mark', () => {
  const before = 'k=a\n\ufeff';
  const { store, saved } = opened(before, { dialect: 'npm' });
  expect(() => store.write('k', null)).toThrow(ConfigError);
  expect(saved()).toBe(before);
});
