import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { fileSource } from './file-source.ts';

const options = { optional: true, maxBytes: 1000 };

it('creates a private file with mode 0600, in folders with mode 0700', () => {
  const folder = scratchFolder();
  fileSource(join(folder, 'a/b/file'), { ...options, private: true }).update!(() => 'text');
  const modes = ['a', 'a/b', 'a/b/file'].map((name) => statSync(join(folder, name)).mode & 0o777);
  expect(modes).toEqual([0o700, 0o700, 0o600]);
});

it('gives any other new file the usual mode', () => {
  const folder = scratchFolder({ usual: '' });
  fileSource(join(folder, 'file'), options).update!(() => 'text');
  expect(statSync(join(folder, 'file')).mode).toBe(statSync(join(folder, 'usual')).mode);
});

it('creates no folder for a write that changes nothing', () => {
  const folder = scratchFolder();
  fileSource(join(folder, 'a/file'), options).update!((text) => text);
  expect(readdirSync(folder)).toEqual([]);
});

it.each([
  ['changes both texts', (text: string) => `${text}!`, 'other!'],
  ['changes only the text on disk', () => 'own', 'own'],
  ['changes only the text that was written', () => 'other', 'other'],
  ['fails on the text that was written', (text: string) => text.match(/the/)![0], 'the'],
])('edits what another writer left, with an edit that %s', (_, edit, saved) => {
  const path = join(scratchFolder(), 'file');
  const source = fileSource(path, options);
  source.update!(() => 'own');
  writeFileSync(path, 'other');
  source.update!(edit);
  expect([readFileSync(path, 'utf8'), source.read()]).toEqual([saved, saved]);
});

it('creates no folder for a required file that has gone since the last write', () => {
  const folder = scratchFolder({ 'a/file': '' });
  const source = fileSource(join(folder, 'a/file'), { ...options, optional: false });
  source.update!(() => 'one');
  rmSync(join(folder, 'a'), { recursive: true });
  expect(thrownBy(() => source.update!(() => 'two')).code).toBe('FILE_NOT_FOUND');
  expect(readdirSync(folder)).toEqual([]);
});
