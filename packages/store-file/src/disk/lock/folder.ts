import type { Stats } from 'node:fs';
import { nodeFs, nodePath } from '../node.ts';
import { attempt, codeOf } from '../system-error.ts';

const sticky = 0o1000;

/** The folder, beside the file `target`, that exists while someone writes to it or waits to. */
export function lockFolderOf(target: string): string {
  const { basename, dirname, join } = nodePath();
  // Cut so that it stays a legal name. Files that then share a lock only take turns.
  return join(dirname(target), `.${[...basename(target)].slice(0, 58).join('')}.confstack-lock`);
}

/** Opens the lock to the users who may write to `parent`, so that they can queue and clear it. */
function share(folder: string, parent: Stats): void {
  const fs = nodeFs();
  const { O_DIRECTORY, O_NOFOLLOW } = fs.constants;
  const descriptor = fs.openSync(folder, O_DIRECTORY | O_NOFOLLOW);
  try {
    attempt(() => fs.fchownSync(descriptor, -1, parent.gid));
    const sameGroup = fs.fstatSync(descriptor).gid === parent.gid;
    const mask = sameGroup || parent.mode & 0o002 ? 0o2077 : 0o2007;
    fs.fchmodSync(descriptor, 0o700 | (parent.mode & mask));
    fs.fchownSync(descriptor, parent.uid, -1);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Creates the lock's folder, or tells whether the one that is there can be used. */
export function enterLockFolder(folder: string): 'created' | 'found' | 'barred' {
  const fs = nodeFs();
  const parent = fs.statSync(nodePath().dirname(folder));
  const user = process.geteuid?.();
  try {
    fs.mkdirSync(folder, 0o700);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    const found = fs.lstatSync(folder, { throwIfNoEntry: false });
    // In a folder like /tmp, a stranger who owns the lock could swap the new file for another.
    const trusted = !(parent.mode & sticky) || found?.uid === user;
    return found?.isDirectory() && trusted ? 'found' : 'barred';
  }
  // A umask meant for files, such as 0177, would shut this writer out of its own folder.
  const made = user ? fs.lstatSync(folder, { throwIfNoEntry: false }) : undefined;
  if (made && (made.mode & 0o700) !== 0o700) attempt(() => fs.chmodSync(folder, 0o700));
  const hasOtherWriters = user !== undefined && (parent.uid !== user || parent.mode & 0o022);
  if (hasOtherWriters && !(parent.mode & sticky)) attempt(() => share(folder, parent));
  return 'created';
}

/** Removes the lock's folder, unless someone has a file in it. */
export function leaveLockFolder(folder: string): void {
  attempt(() => nodeFs().rmdirSync(folder));
}
