import { statSync } from 'node:fs';
import { thrownBy } from '@confstack/test-support';
import { expect, it, vi } from 'vitest';
import { lineFormat, open } from '../line-format.fixture.ts';

const change = (path, text, more = {}) => ({
  key: path.join('.').replace(/\.(\d+)/g, '[$1]'),
  path,
  text,
  type: 'string',
  ...more,
});
const clear = (...path) => change(path, null, { below: true });
const length = (count, ...path) => change([...path, '$l'], String(count), { type: 'length' });
const spied = () => ({
  ...lineFormat,
  parse: vi.fn(lineFormat.parse),
  edit: vi.fn(lineFormat.edit),
});

it.each([
  [[clear('a'), length(2, 'a'), change(['a', 1, 'n'], 'x')], 'a=#2;a/#0={};a/#1={};a/#1/n=x;'],
  [
    [
      clear('a'),
      change(['a'], 'x', { type: 'list', elements: [length(1, 'a'), change(['a', 0], 'x')] }),
    ],
    'a=#1;a/#0=x;',
  ],
  [
    [clear('a'), change(['a', 'b.io'], '1'), clear('a', 'c'), length(0, 'a', 'c')],
    'a={};a/b.io=1;a/c=#0;',
  ],
  [[clear('a')], ''],
])('replaces all below a key in one edit: %#', (changes, expected) => {
  const format = spied();
  const { store, saved } = open('a=#1;a/#0=old;z=1;', {}, format);
  store.writeMany(changes);
  expect(saved()).toBe(`${expected}z=1;`);
  expect(format.edit).toHaveBeenCalledOnce();
});

it.each([
  ['a[1]', 'x'],
  ['a[5]', 'x'],
  ['a.$l', '1'],
])('reads a direct write of %s back', (key, text) => {
  const { store } = open('a=#2;a/#0=p;a/#1=q;');
  store.write(key, text);
  expect([store.read(key), store.read('a[0]')]).toEqual([text, 'p']);
});

it('deletes every spelling of a key, and nothing below it', () => {
  const { store, saved } = open('a_b=1;aB=2;AB=3;aB/c=4;', { aB: 'int' });
  store.write('aB', null);
  expect(saved()).toBe('aB/c=4;');
});

it('touches nothing to write what is there', () => {
  const { store, path, events } = open('a=1;');
  const { ino } = statSync(path);
  store.write('A', '1');
  store.write('b', null);
  store.writeMany([change(['a'], '2'), change(['a'], '1')]);
  expect([statSync(path).ino, events]).toEqual([ino, []]);
});

it('parses once for a batch of replacements', () => {
  const format = spied();
  const { store, saved } = open('a=1;b=1;c=1;', {}, format);
  format.parse.mockClear();
  store.writeMany(['c', 'a', 'b'].map((name) => change([name], name)));
  expect(saved()).toBe('a=a;b=b;c=c;');
  expect(format.parse).toHaveBeenCalledOnce();
});

it.each(['a=other\nb=1\n', 'a=2\n', 'a=2\nb=1\nc=1\n', 'broken'])(
  'refuses an edit that gives %j',
  (text) => {
    const edit = (old) => [{ start: 0, end: old.length, text }];
    const { store, saved, events } = open('a=1;b=1;', {}, { ...lineFormat, edit });
    expect(thrownBy(() => store.write('a', '2')).code).toBe('CANNOT_STORE');
    expect([store.read('a'), saved(), events]).toEqual(['1', 'a=1;b=1;', []]);
  },
);

it.each([
  ['', {}, 'k0: v', 'k0: v=1;'],
  ['https:x=0;', {}, 'https://a', 'https:x=0;https:%2F%2Fa=1;'],
  ['a={};', {}, 'a:b:c', 'a={};a/b:c=1;'],
  ['', {}, 'a[0]:b', 'a/#0/b=1;'],
  ['', { 'db.port': 'int' }, 'db:port', 'db/port=1;'],
  ['', { hosts: 'record', 'hosts.*': 'int' }, 'hosts:a:80', 'hosts/a:80=1;'],
])(
  'splits a new key only at a colon known to separate: %j %j %s',
  (before, declared, key, after) => {
    const { store, saved } = open(before, declared);
    store.write(key, '1');
    expect(saved()).toBe(after);
  },
);
