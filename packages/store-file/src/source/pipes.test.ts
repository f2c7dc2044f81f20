import { execFileSync, spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { reload } from '@confstack/core';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { rest, watched } from './watching.fixture.ts';

/** A named pipe, which the output of `script` fills once. */
function pipeOf(script?: string) {
  const path = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [path]);
  const writer = script && spawn('sh', ['-c', `exec >"$0"; ${script}`, path], { stdio: 'ignore' });
  onTestFinished(() => void (writer && writer.kill()));
  return path;
}

describe.skipIf(process.platform === 'win32')('a named pipe', () => {
  it('is read to its end, once, and is neither watched nor written', async () => {
    const path = pipeOf('printf a=1; sleep 0.1; echo 2');
    const { config, store, log } = watched(path);
    await rest();
    await reload(config);
    expect(thrownBy(() => store.write('a', '3')).code).toBe('FILE_UNWRITABLE');
    expect([config.a, log, statSync(path).isFIFO()]).toEqual([12, [12], true]);
  });

  it('is held to maxBytes, and its rest is never taken for the whole', () => {
    const store = fileStore(pipeOf('yes a=1'), lineFormat, { maxBytes: 100 });
    expect(thrownBy(() => store.read('a')).code).toBe('FILE_TOO_LARGE');
    expect(thrownBy(() => store.reload()).code).toBe('FILE_TOO_LARGE');
  });

  it('is given up when nobody writes to it', () => {
    const store = fileStore(pipeOf(), lineFormat, { optional: true });
    let now = Date.now();
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    expect(() => store.read('a')).toThrow('start or unlock the program');
  });
});
