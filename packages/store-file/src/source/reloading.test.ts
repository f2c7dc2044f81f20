import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reload } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { holdThePoll, put, relink, rest, until, watched } from './watching.fixture.ts';

beforeEach(holdThePoll);

const newFile = () => join(scratchFolder({ app: 'a=1\n' }), 'app');

it("gives no second event for the store's own write, or after a reload by hand", async () => {
  const path = newFile();
  const { config, store, log, after } = watched(pathToFileURL(path));
  const events = [];
  store.subscribe(({ keys }) => events.push(keys));
  config.a = 2;
  await rest();
  put(path, 'a=3\n');
  await reload(config);
  await rest();
  await after(() => put(path, 'a=4\n'));
  expect([events, log.at(-1)]).toEqual([[['a'], ['a'], ['a']], 4]);
});

it('reloads once for a save that changes no key', async () => {
  const path = newFile();
  const { log, after } = watched(path);
  await after(() => put(path, '\n\na=1\n'));
  await rest();
  expect(log).toEqual([1]);
});

it('finds a change between the first read and the first subscriber', async () => {
  const path = newFile();
  const store = fileStore(path, lineFormat, { watch: true });
  expect(store.read('a')).toBe('1');
  put(path, 'a=2\n');
  const events = [];
  onTestFinished(store.subscribe((event) => events.push(event)));
  await until(() => events.length);
  expect([events, store.read('a')]).toEqual([[{ keys: ['a'] }], '2']);
});

it('reports each broken edit once with its line, keeps the values, and takes up the repair', async () => {
  const path = newFile();
  const { config, log, after } = watched(path);
  await after(() => put(path, 'a=2\nbad'));
  fs.utimesSync(path, 1, 1);
  await rest();
  await after(() => put(path, 'a=3\nbad'));
  expect(config.a).toBe(1);
  await after(() => put(path, 'a=1\n'));
  await after(() => put(path, 'a=3\nbad'));
  await after(() => put(path, 'b=1\na=many\n'));
  expect(config.a).toBe(1);
  await after(() => put(path, 'a=4\n'));
  const broken = `SYNTAX_ERROR ${path}:2:4`;
  expect(log).toEqual([broken, broken, 1, broken, `INVALID_SETTINGS ${path}:2`, 4]);
});

it.each([
  ['FILE_NOT_FOUND', (path) => fs.rmSync(path)],
  ['FILE_UNREADABLE', (path) => relink(path, path)],
])('reports %s once, keeps the values, and takes the file up again', async (code, spoil) => {
  const path = newFile();
  const { config, log, after } = watched(path);
  await after(() => spoil(path));
  fs.utimesSync(join(path, '..'), 1, 1);
  await rest();
  expect(config.a).toBe(1);
  fs.rmSync(path, { force: true });
  await after(() => put(path, 'a=2\n'));
  expect(log).toEqual([`${code} ${path}`, 2]);
});

it('is neither woken nor held up by other files in the folder', async () => {
  const path = newFile();
  const { log, after } = watched(path);
  let noisy = true;
  const noise = until(() => {
    fs.appendFileSync(`${path}.log`, '.');
    return !noisy;
  });
  await rest();
  await after(() => put(path, 'a=2\n')).finally(() => (noisy = false));
  await noise;
  expect(log).toEqual([2]);
});

it('does not read a half-written file because the event loop was busy', async () => {
  const path = newFile();
  const { log, after } = watched(path);
  await new Promise(setImmediate);
  put(path, 'a');
  // The wait that began with watching is overdue, and ends before the write's event is heard.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
  await new Promise((resolve) => setTimeout(resolve));
  await after(() => fs.appendFileSync(path, '=2\n'));
  expect(log).toEqual([2]);
});

it.skipIf(process.platform === 'win32')(
  'reports a pipe in the place of the file, and does not block on it',
  async () => {
    const path = newFile();
    const { log, after } = watched(path);
    execFileSync('mkfifo', [`${path}.pipe`]);
    await after(() => fs.renameSync(`${path}.pipe`, path));
    await after(() => {
      fs.rmSync(path);
      put(path, 'a=2\n');
    });
    expect(log).toEqual([`FILE_UNREADABLE ${path}`, 2]);
  },
);

it('does not watch unless asked to', async () => {
  const path = newFile();
  const unwatched = watched(path, { watch: false });
  await watched(path).after(() => put(path, 'a=2\n'));
  expect([unwatched.log, unwatched.config.a]).toEqual([[], 1]);
});
