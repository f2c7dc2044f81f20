import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigurationBuilder, dispose, int, onError, onReload } from '@confstack/core';
import { onTestFinished, vi } from 'vitest';
import { fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { quietTime } from '../disk/watch/watch-path.ts';

/** Stops the poll's clock, so that only events can pass a test. */
export function holdThePoll() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
}

/** Waits for `condition`. Unlike `vi.waitFor`, it leaves the poll's clock alone. */
export async function until(condition: () => unknown) {
  for (const deadline = Date.now() + 15_000; !condition(); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${condition}`);
  }
}

/** Gives a reload that should not come the time to come. */
export const rest = () => sleep(quietTime * 1.5);

/** Writes a file in place, and makes its folders. */
export function put(path: string, text: string) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
}

/** Points the symbolic link at `path` to `target` in one step. */
export function relink(target: string, path: string) {
  fs.symlinkSync(target, `${path}_tmp`);
  fs.renameSync(`${path}_tmp`, path);
}

/** Updates `folder` as Kubernetes updates a ConfigMap's volume. */
export function project(folder: string, files: Record<string, string>) {
  const old = fs.readdirSync(folder).filter((name) => name.startsWith('..v'));
  const version = fs.mkdtempSync(join(folder, '..v'));
  for (const [name, text] of Object.entries(files)) put(join(version, name), text);
  relink(version.slice(folder.length + 1), join(folder, '..data'));
  for (const name of Object.keys(files)) {
    if (!fs.existsSync(join(folder, name))) fs.symlinkSync(`..data/${name}`, join(folder, name));
  }
  for (const name of old) fs.rmSync(join(folder, name), { recursive: true });
}

/** A configuration on the watched file. `log` has `a` after each reload, and each error. */
export function watched(path: string | URL, options = {}) {
  const store = fileStore(path, lineFormat, { watch: true, ...options });
  const config = new ConfigurationBuilder({ a: int({ writable: true }) }).use(store).build();
  const log: (number | string)[] = [];
  onReload(config, () => log.push(config.a));
  onError(config, ({ code, problems }) => log.push(`${code} ${problems[0].source}`));
  onTestFinished(() => dispose(config));

  /** Does `action`, and waits until the log has grown. */
  async function after(action: () => unknown) {
    const { length } = log;
    await action();
    await until(() => log.length > length);
  }
  return { store, config, log, after };
}
