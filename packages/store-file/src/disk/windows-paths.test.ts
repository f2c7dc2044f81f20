import fs from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { watchPath } from './watch/watch-path.ts';

afterEach(() => void vi.restoreAllMocks());

function failNatively(code: string) {
  vi.spyOn(fs.realpathSync, 'native').mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
}

/** The paths that `fs.watch` gets on Windows for `path`. */
function watchedOnWindows(path: string) {
  const spy = vi.spyOn(fs, 'watch').mockImplementation((): any => ({ on() {}, close() {} }));
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(watchPath(path, () => {}, {}).stop);
  return spy.mock.calls.map(([watched]) => watched);
}

it.each(['EISDIR', 'UNKNOWN', 'ENOENT'])('writes where the native realpath gives %s', (code) => {
  const folder = scratchFolder({ real: 'a=1\n' });
  fs.symlinkSync('real', join(folder, 'link'));
  failNatively(code);
  for (const name of ['link', 'new/file']) {
    fileStore(join(folder, name), lineFormat, { optional: true }).write('a', '2');
  }
  const texts = ['real', 'new/file'].map((name) => fs.readFileSync(join(folder, name), 'utf8'));
  expect(texts).toEqual(['a=2\n', 'a=2\n']);
});

it('expands a short name before it is watched', () => {
  const folder = fs.realpathSync(scratchFolder({ 'RUNNER~1/app': '' }));
  vi.spyOn(fs.realpathSync, 'native').mockImplementation((path) =>
    String(path).replace('RUNNER~1', 'runneradmin'),
  );
  expect(watchedOnWindows(join(folder, 'RUNNER~1/app'))).toEqual([
    join(folder, 'runneradmin'),
    join(folder, 'runneradmin/app'),
  ]);
});

it('leaves a short name that cannot be expanded to the poll', () => {
  const folder = fs.realpathSync(scratchFolder({ 'RUNNER~1/app': '' }));
  failNatively('EISDIR');
  expect(watchedOnWindows(join(folder, 'RUNNER~1/app'))).toEqual([]);
});
