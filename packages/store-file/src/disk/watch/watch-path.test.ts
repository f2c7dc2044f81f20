import { createHook } from 'node:async_hooks';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { dispose, onReload } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { fileStore } from '../../index.ts';
import { lineFormat } from '../../line-format.fixture.ts';
import { pollTime, watchPath } from './watch-path.ts';
import { holdThePoll, project, put, rest, until, watched } from '../../source/watching.fixture.ts';

const newFile = () => join(scratchFolder({ app: 'a=1\n' }), 'app');

function spyOnWatch() {
  const spy = vi.spyOn(fs, 'watch');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('without events', () => {
  beforeEach(holdThePoll);
  const poll = () => vi.advanceTimersByTime(pollTime);

  it.each(['ENOSPC', 'EMFILE'])('polls while %s lasts, and then listens again', async (code) => {
    const spy = spyOnWatch().mockImplementation(() => {
      throw Object.assign(new Error(code), { code });
    });
    const path = newFile();
    const { log, after } = watched(path);
    await rest();
    await after(() => [put(path, 'a=2\n'), poll()]);
    spy.mockRestore();
    poll();
    await after(() => put(path, 'a=3\n'));
    expect(log).toEqual([2, 3]);
  });

  it('polls a file system that stays silent', async () => {
    const { watch } = fs;
    spyOnWatch().mockImplementation((path, options) => watch(path, options));
    const path = newFile();
    const { log, after } = watched(path);
    await rest();
    for (const a of [2, 3]) await after(() => [put(path, `a=${a}\n`), poll()]);
    poll();
    await rest();
    expect(log).toEqual([2, 3]);
  });

  it('replaces watchers that fail', async () => {
    const spy = spyOnWatch();
    const path = newFile();
    const { log, after } = watched(path);
    await rest();
    for (const { value } of [...spy.mock.results]) value.emit('error', new Error('EPERM'));
    poll();
    await after(() => put(path, 'a=2\n'));
    expect(log).toEqual([2]);
  });
});

describe('handles', () => {
  /** The watchers and timers that the watching code has made, and Node has not yet destroyed. */
  function openHandles() {
    const open = new Map<number, string>();
    const hook = createHook({
      init(id, type) {
        const isOurs = new Error().stack.includes('watch-path.ts');
        if (isOurs && /FSEVENTWRAP|Timeout/.test(type)) open.set(id, type);
      },
      destroy: (id) => void open.delete(id),
    }).enable();
    onTestFinished(() => void hook.disable());
    return () => [...new Set(open.values())].sort();
  }

  it('has none before the first subscriber, or after the last', async () => {
    const open = openHandles();
    const store = fileStore(newFile(), lineFormat, { watch: true });
    store.read('a');
    expect(open()).toEqual([]);
    const [first, second] = [store.subscribe(() => {}), store.subscribe(() => {})];
    first();
    await rest();
    expect(open()).toEqual(['FSEVENTWRAP', 'Timeout']);
    second();
    await until(() => !open().length);
  });

  it.each([
    ['the configuration', ({ config }) => dispose(config)],
    ['the store', ({ store }) => store.dispose()],
  ])('has none after a listener disposes %s', async (_, end) => {
    const open = openHandles();
    const path = newFile();
    const subject = watched(path);
    await subject.after(() => put(path, 'a=2\n'));
    expect(open()).toEqual(['FSEVENTWRAP', 'Timeout']);
    onReload(subject.config, () => end(subject));
    await subject.after(() => put(path, 'a=3\n'));
    put(path, 'a=4\n');
    await until(() => !open().length);
    expect(subject.log).toEqual([2, 3]);
  });

  it('lets the process end without dispose', () => {
    const script = `
      import { fileStore } from '${new URL('../../../dist/index.js', import.meta.url)}';
      const format = { name: 'None', parse: () => [] };
      fileStore(process.argv[1], format, { watch: true }).subscribe(() => {});`;
    const args = ['--input-type=module', '-e', script, newFile()];
    const { status, stderr } = spawnSync(process.execPath, args, { timeout: 30_000 });
    expect([status, String(stderr)]).toEqual([0, '']);
  });
});

describe('a folder', () => {
  beforeEach(holdThePoll);

  it.each([
    ['plain files', (folder, name, text) => put(join(folder, name), text)],
    ['a ConfigMap', (folder, name, text) => project(folder, { a: '', [name]: text })],
  ])('is watched for the entries that matter, as %s', async (_, save) => {
    const folder = scratchFolder();
    let calls = 0;
    onTestFinished(watchPath(folder, () => calls++, { entries: (name) => name[0] !== '.' }).stop);
    await until(() => calls === 1);
    for (const [round, name] of ['a', 'a', 'b', 'b'].entries()) {
      save(folder, name, String(round));
      await until(() => calls === round + 2);
    }
    put(join(folder, '.swap'), '');
    await rest();
    expect(calls).toBe(5);
    fs.rmSync(join(folder, 'b'));
    await until(() => calls === 6);
  });
});
