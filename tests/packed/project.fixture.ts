import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

/** Gives a folder outside the checkout, which lasts as long as the suite that asks for it. */
export function projectFolder(): string {
  // It is made by the first write, so a suite that is left out leaves nothing behind.
  const folder = join(fs.realpathSync(tmpdir()), `confstack-packed-${crypto.randomUUID()}`);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes `files` below `folder`, and makes the folders that they need. */
export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
}

/** Makes `folder` a project with these packages, and runs none of their scripts. */
export async function install(folder: string, packages: string[]): Promise<void> {
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
  await promisify(execFile)('npm', ['install', ...flags, '--no-bin-links', ...packages], {
    cwd: folder,
  });
}
