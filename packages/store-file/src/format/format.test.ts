import { ConfigurationBuilder, int, string, type Warning } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import { type FileFormat, type FormatEntry, textStore } from '../index.ts';
import { lineFormat, open } from '../line-format.fixture.ts';

const names = Array.from({ length: 200 }, (_, index) => `k${index}`);
const additions = names.map((name) => ({
  key: `a.${name}`,
  path: ['a', name],
  text: '1',
  type: 'int',
}));
const added = names.map((name) => `a/${name}=1;`).join('');

describe('a format with only name, parse and edit', () => {
  const { name, parse, edit } = lineFormat;

  it('is read and written', () => {
    const { store, saved } = open('a=1;b=2;', {}, { name, parse, edit });
    store.write('a', '3');
    store.write('b', null);
    store.write('c', '4');
    expect([store.read('a'), saved()]).toEqual(['3', 'a=3;c=4;']);
  });

  it('is parsed once for the first new key of a section, and once for all the others', () => {
    const format = { name, parse: vi.fn(parse), edit };
    const { store, saved } = open('z=1;', {}, format);
    format.parse.mockClear();
    store.writeMany!(additions);
    expect(saved()).toBe(`z=1;${added}`);
    expect(format.parse).toHaveBeenCalledTimes(2);
  });

  it.each([
    ['a=#3;a/#0=x;a/#1=y;a/#2=z;', 'a=#2;a/#0=x;a/#1=z;'],
    ['a.$l=3;a[1].n=y;a[2].n=z;', 'a=#2;a/#0={};a/#1={};a/#1/n=z;'],
    ['a[0]=x;a[1]=y;a[2]=z;', 'a/#0=x;a/#1=z;'],
    ['a=#1;a/#0=x;', 'a=#1;a/#0=x;'],
  ])('can lose an element of %s', (before, after) => {
    const { store, saved } = open(before, {}, { name, parse, edit });
    store.writeMany!([{ key: 'a[1]', path: ['a', 1], text: null, type: 'entry', below: true }]);
    expect(saved()).toBe(after);
  });

  it('is held to the limits', () => {
    const store = textStore(`${'n'.repeat(1_000_001)}=1`, { name, parse });
    expect(thrownBy(() => store.read('a')).code).toBe('FILE_TOO_LARGE');
  });
});

describe('a format with editMany', () => {
  const edit: typeof lineFormat.edit = (text, entries, change, context) =>
    change.path.includes('k77')
      ? context.refuse('no room')
      : lineFormat.edit!(text, entries, change, context);
  const batched = (one = lineFormat.edit!) => ({
    ...lineFormat,
    edit: one,
    editMany: vi.fn<Required<typeof lineFormat>['editMany']>((text, entries, edits, context) =>
      edits.flatMap((change) => one(text, entries, change, context)),
    ),
  });

  it('gets a batch as one edit', () => {
    const format = batched();
    const { store, saved } = open('z=1;', {}, format);
    store.writeMany!([...additions, { key: 'z', path: ['z'], text: null, type: 'int' }]);
    expect(saved()).toBe(added);
    expect(format.editMany).toHaveBeenCalledOnce();
  });

  it('has the key named that it refuses, and nothing written', () => {
    const { store, saved } = open('z=1;', {}, batched(edit));
    expect(thrownBy(() => store.writeMany!(additions)).problems).toMatchObject([{ key: 'a.k77' }]);
    expect(saved()).toBe('z=1;');
  });
});

describe('an entry', () => {
  const marking = (more: Partial<FormatEntry>): FileFormat => ({
    name: 'Lines',
    parse: (text, context) =>
      lineFormat.parse(text, context).map((one) => (one.text === '7' ? { ...one, ...more } : one)),
  });

  it('gives its warning, with its line, only to a setting of the type that it names', () => {
    const format = marking({ warnings: [{ code: 'ODD', message: 'is odd', types: ['string'] }] });
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning) => void warnings.push(warning);
    new ConfigurationBuilder({ a: int(), b: string(), c: string() }, { onWarning })
      .use(textStore('a=7\nb=7\nc=8\nd=7', format))
      .build();
    expect(warnings).toEqual([
      { code: 'ODD', key: 'b', message: 'is odd', source: 'Lines text:2' },
    ]);
  });

  it('that is unreadable fails only the keys at and below it', () => {
    const store = textStore('a=1\nb=7', marking({ unreadable: 'is odd' }));
    expect([store.read('a'), store.keys!('')]).toEqual(['1', ['a', 'b']]);
    for (const key of ['b', 'b.c', 'b.$l']) {
      expect(thrownBy(() => store.read(key))).toMatchObject({
        code: 'SYNTAX_ERROR',
        problems: [{ key: 'b', message: 'is odd', source: 'Lines text:2:1' }],
      });
    }
  });
});
