import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigurationBuilder, list, record, string } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { expect, it, vi } from 'vitest';
import { fileStore, flatFormat } from '../../index.ts';

function open(text: string) {
  const format = flatFormat({
    name: 'Pairs',
    parseLine(line, offset) {
      const [, name, value, comment] = /^([^#=]+)=([^#]*)(#)?/.exec(line) ?? [];
      if (!name) return undefined;
      const valueStart = offset + name.length + 1;
      const valueEnd = valueStart + value.length;
      const commentStart = comment ? valueEnd : undefined;
      return { path: [name], text: value, offset, valueStart, valueEnd, commentStart };
    },
    renderLine: (name, value) => `${name}=${value}`,
  });
  const parse = vi.spyOn(format, 'parse');
  const path = join(scratchFolder({ app: text }), 'app');
  return { store: fileStore(path, format), parse, saved: () => readFileSync(path, 'utf8') };
}

it.each([
  ['a=1#why\r\nb=1\r\n', 'A', '2', 'a=2#why\r\nb=1\r\n'],
  ['a=1\nA=2\n', 'a', '3', 'a=1\nA=3\n'],
  ['a=1#why\nb=1\nA=2', 'a', null, '#why\nb=1'],
  ['a=1\r\n#end', 'b.c', '2', 'a=1\r\n#end\r\nb.c=2'],
  ['', 'a', '1', 'a=1\n'],
])('in %j, writing %s as %j gives %j', (before, key, text, after) => {
  const { store, saved } = open(before);
  store.write(key, text);
  expect(saved()).toBe(after);
});

it('replaces lists and records where they stand, in the lines that they have', () => {
  const { store, saved } = open('tags=a#why\nr.x=1#kept\nr.y=1\nusers[0].id=1\nz=1\n');
  const writable = { writable: true } as const;
  const config = new ConfigurationBuilder({
    tags: list(string(), writable),
    r: record(string(), writable),
    users: list({ id: string() }, writable),
  })
    .use(store)
    .build();
  config.tags = ['b', 'c'];
  config.r = { x: '2', w: '3' };
  config.users = [{ id: '4' }];
  expect(saved()).toBe('tags=b c#why\nr.x=2#kept\nr.w=3\nusers[0].id=4\nusers.$l=1\nz=1\n');
});

it('makes a batch of new keys one edit of the text', () => {
  const { store, parse, saved } = open('');
  const keys = Array.from({ length: 2000 }, (_, index) => `k${index}`);
  store.writeMany(keys.map((key) => ({ key, path: [key], text: '1', type: 'string' })));
  expect(saved()).toBe(keys.map((key) => `${key}=1\n`).join(''));
  expect(parse).toHaveBeenCalledTimes(2);
});
