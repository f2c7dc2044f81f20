import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.fixture.ts';
import { projectFolder, writeFiles } from './project.fixture.ts';

/** Gives what a command printed, and throws with all of its output if it fails. */
export function run(cwd: string, command: string, ...args: string[]): string {
  // `npm run` names this checkout in these, and NODE_PATH would let a missing dependency resolve.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_PATH|npm_config_local_prefix|npm_package_.*)$/.test(name),
  );
  const env = Object.fromEntries(inherited);
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout;
}

/** An empty project outside the checkout, which lasts as long as the suite that makes it. */
export function consumer() {
  const folder = projectFolder();
  const write = (files: Record<string, string>) => writeFiles(folder, files);
  return {
    folder,
    write,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    install(...specs: string[]) {
      write({ 'package.json': '{ "private": true, "type": "module" }' });
      run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
    },
    /** Runs `code` as the file `name`. */
    node(code: string, name = 'main.js') {
      write({ [name]: code });
      return run(folder, process.execPath, name);
    },
    confstack: (...args: string[]) =>
      run(folder, join(folder, 'node_modules/.bin/confstack'), ...args),
    /** Checks `files` and the declarations that they import. */
    typecheck(...files: string[]) {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        target: 'es2023',
        module: 'nodenext',
        types: ['node'],
        typeRoots: [join(root, 'node_modules/@types')],
      };
      write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files }) });
      return run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
    },
  };
}
