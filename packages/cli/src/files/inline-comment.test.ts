import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, expect, it, vi } from 'vitest';
import { project } from '../command.fixture.ts';
import type { CommentChoice } from './inline-comment.ts';
import { set } from './set.ts';

beforeEach(() => {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => notes.mockRestore();
});

async function after(before: string, text: string, comment?: CommentChoice, key = 'a') {
  const path = join(scratchFolder({ 'a.ini': before }), 'a.ini');
  await set(path, key, text, { comment });
  return readFileSync(path, 'utf8');
}

it.each([
  ['a = 1   ; why\n', 'a = 2   ; why\n', 'a = 2\n'],
  ['a=1\t# why; so\n', 'a=2\t# why; so\n', 'a=2\n'],
  ['a="x #y";why\n', 'a=2;why\n', 'a=2\n'],
  ['a="x";why\n', 'a=2;why\n', 'a=2\n'],
  ['a = ; why\n', 'a = 2 ; why\n', 'a = 2\n'],
  ['a =\n  x # ex\n  y # wy\n', 'a =\n  2 # ex # wy\n', 'a =\n  2\n'],
])('set asks what becomes of the comment in %j', async (before, kept, dropped) => {
  await expect(after(before, '2')).rejects.toThrow(/may be a comment.*a\.ini:1.*--comment keep/s);
  expect(await after(before, '2', 'keep')).toBe(kept);
  expect(await after(before, '2', 'drop')).toBe(dropped);
});

it.each([
  ['a=x;y#z\n', '2', 'a=2\n'],
  ['a = #fff\n', '2', 'a = 2\n'],
  ['a="x ; y"\n', '2', 'a="2"\n'],
  ['a=1 ; why\n', '2 ; why', 'a=2 ; why\n'],
])('set has nothing to ask for %j and %j', async (before, text, result) => {
  expect(await after(before, text)).toBe(result);
});

it.each([
  [undefined, '[a]\nb = 2 # why\n'],
  ['keep', '[a]\nb = 2 # why\n'],
  ['drop', '[a]\nb = 2\n'],
] as const)(
  'a dialect that has such comments does not ask, and takes %s',
  async (comment, text) => {
    const path = join(scratchFolder({ 'my.cnf': '[a]\nb = 1 # why\n' }), 'my.cnf');
    await set(path, 'a.b', '2', { comment });
    expect(readFileSync(path, 'utf8')).toBe(text);
  },
);

it('keeps the comments of a repeated key on their own lines', async () => {
  expect(await after('a=1 ; x\na=2 ; y\n', '3', 'keep', 'a[0]')).toBe('a=3 ; x\na=2 ; y\n');
});

it.each(['x\ny', ' x'])('puts no comment into the quotes that %j needs', async (text) => {
  await expect(after('a=1 ; why\n', text, 'keep')).rejects.toThrow('a line of its own');
});

it('neither prints nor changes what may be the end of a password', async () => {
  const { run, read } = project({ 'a.ini': 'pw = x #hunter2\n' });
  const { code, stderr } = await run(['set', 'a.ini', 'pw', 'y']);
  expect([code, read('a.ini')]).toEqual([1, 'pw = x #hunter2\n']);
  expect(stderr).not.toContain('hunter2');
  await run(['set', 'a.ini', 'pw', 'y', '--comment', 'drop']);
  expect(read('a.ini')).toBe('pw = y\n');
});

it('get warns that it prints what may be a comment', async () => {
  expect(await project({ 'a.ini': 'a=1 ; why\n' }).run(['get', 'a.ini', 'a'])).toEqual({
    code: 0,
    stdout: '1 ; why\n',
    stderr: expect.stringContaining('may be a comment (a.ini:1)'),
  });
});

it.each(['s.b', 's -r'])('unset %s warns of the comment that goes with a line', async (call) => {
  const { run } = project({ 'a.ini': '[s]\na=1\nb=2 ; why\n' });
  expect(await run(['unset', 'a.ini', ...call.split(' ')])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^Removed .*\nwarning: .* comment \(a\.ini:3\)\n$/),
  });
});
