import { spawnSync } from 'node:child_process';

/**
 * Whether `command` is on the PATH, for `skipIf`. Leaving its tests out is allowed only outside CI.
 * `debianPackage` is what to install.
 */
export function hasProgram(command: string, debianPackage: string = command): boolean {
  if (!spawnSync(command, ['--version']).error) return true;
  const remedy = `install it (apt install ${debianPackage})`;
  if (process.env.CI) throw new Error(`CI must run the tests that need ${command}: ${remedy}.`);
  console.warn(`The tests that need ${command} are left out. To run them, ${remedy}.`);
  return false;
}
