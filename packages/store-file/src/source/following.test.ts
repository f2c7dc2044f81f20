import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigurationBuilder, dispose, int, onChange, onError, onReload } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { pollTime, quietTime } from '../disk/watch/watch-path.ts';
import { directoryStore, fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { holdThePoll, project, put, rest, until, watched } from './watching.fixture.ts';

beforeEach(holdThePoll);

const watch = { watch: true };
const poll = () => vi.advanceTimersByTime(pollTime);
const newFile = () => join(scratchFolder({ app: 'a=1\n' }), 'app');

/** A configuration of `a` and `b`. `log` has both after each change, and each error's code. */
function both(...stores) {
  const builder = new ConfigurationBuilder({ a: int(), b: int() });
  const config = stores.reduce((next, store) => next.use(store), builder).build();
  const log = [];
  onChange(config, () => {
    // It is called once for each setting that changed.
    const values = [config.a, config.b];
    if (String(values) !== String(log.at(-1))) log.push(values);
  });
  onError(config, ({ code }) => log.push(code));
  onTestFinished(() => dispose(config));
  return { config, log };
}

/** Has opening any file fail, until the function that it returns is called. */
function runOutOfHandles() {
  const spy = vi.spyOn(fs, 'openSync').mockImplementation(() => {
    throw Object.assign(new Error('EMFILE'), { code: 'EMFILE' });
  });
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

describe('one swap of a ConfigMap', () => {
  const file = (folder, name) => fileStore(join(folder, name), lineFormat, watch);

  it.each([
    ['two files', (folder) => file(folder, 'two')],
    ['a file and a folder', (folder) => directoryStore(folder, watch)],
  ])('changes %s in one reload', async (_, second) => {
    const folder = scratchFolder();
    const swap = (n) => project(folder, { one: `a=${n}\n`, two: `b=${n}\n`, b: `${n}` });
    swap(1);
    const { config, log } = both(file(folder, 'one'), second(folder));
    let reloads = 0;
    onReload(config, () => reloads++);
    for (const n of [2, 3]) {
      await rest();
      swap(n);
      await until(() => log.length >= n - 1);
    }
    await rest();
    expect(reloads).toBe(2);
    expect(log).toEqual([
      [2, 2],
      [3, 3],
    ]);
  });

  it('changes both files together when it empties one', async () => {
    const folder = scratchFolder();
    project(folder, { one: 'a=1\n', two: 'b=1\n' });
    const { log } = both(file(folder, 'one'), file(folder, 'two'));
    await rest();
    project(folder, { one: 'a=2\n', two: '' });
    await until(() => log.length);
    expect(log).toEqual([[2, 0]]);
  });
});

it('is not held up for good by another watched file that never rests', async () => {
  const [calm, noisy] = [newFile(), newFile()];
  const { log } = watched(calm);
  watched(noisy);
  put(calm, 'a=2\n');
  await until(() => {
    fs.appendFileSync(noisy, '\n');
    return log.length;
  });
  expect(log).toEqual([2]);
});

describe('a fault that passes by itself', () => {
  it('is reported once, and tried again at each poll', async () => {
    const path = newFile();
    const { log, after } = watched(path);
    put(path, 'a=2\n');
    const recover = runOutOfHandles();
    await until(() => log.length);
    poll();
    recover();
    await after(poll);
    expect(log).toEqual([`FILE_UNREADABLE ${path}`, 2]);
  });

  it('is tried again for one file of a folder', async () => {
    const folder = scratchFolder({ a: '1' });
    const { log } = both(directoryStore(folder, watch));
    put(join(folder, 'a'), '2');
    const recover = runOutOfHandles();
    await until(() => log.length);
    poll();
    recover();
    poll();
    expect(log).toEqual(['FILE_UNREADABLE', [2, 0]]);
  });

  it('is tried again when the format lacks something, such as a key', async () => {
    const path = newFile();
    let hasKey = true;
    function parse(text, context) {
      if (!hasKey) throw new Error('no key');
      return lineFormat.parse(text, context);
    }
    const { config, log } = both(fileStore(path, { ...lineFormat, parse }, watch));
    hasKey = false;
    put(path, 'a=2\n');
    await until(() => log.length);
    hasKey = true;
    poll();
    expect(config.a).toBe(2);
  });
});

describe('a file that turns empty', () => {
  const inFile = (folder, optional) =>
    fileStore(join(folder, 'a'), lineFormat, { watch: true, optional });
  const truncate = (path) => put(path, '');

  it.each([
    ['by truncation', (folder) => inFile(folder, false), 'a=', truncate],
    ['by going, if it is optional', (folder) => inFile(folder, true), 'a=', fs.rmSync],
    ['in a folder', (folder) => directoryStore(folder, watch), '', truncate],
  ])('%s counts only if it stays so', async (_, open, start, empty) => {
    const folder = scratchFolder({ a: `${start}1` });
    const path = join(folder, 'a');
    const { log } = both(open(folder));
    empty(path);
    await sleep(3 * quietTime);
    put(path, `${start}2`);
    await until(() => log.length);
    empty(path);
    await until(() => log.length > 1);
    expect(log).toEqual([
      [2, 0],
      [0, 0],
    ]);
  });
});
