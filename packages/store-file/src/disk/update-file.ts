import type { Stats } from 'node:fs';
import { ConfigError } from '@confstack/core';
import { storeError } from '../store-error.ts';
import { createFolders, flushFolder } from './folders.ts';
import { lockFolderOf } from './lock/folder.ts';
import { type Lock, takeLock } from './lock/lock.ts';
import { nodeFs, nodePath } from './node.ts';
import { realPath } from './paths.ts';
import { fillClaim, renameClaim } from './replace-file.ts';
import { attempt, hasCode, reasonOf } from './system-error.ts';
import { writeInPlace } from './write-in-place.ts';

/** The bytes that a file has, and those that it is to have. */
export interface Revision {
  readonly old: Uint8Array;
  /** `null` removes the file. */
  readonly bytes: Uint8Array | null;
}

const statOf = (path: string): Stats | undefined =>
  nodeFs().statSync(path, { throwIfNoEntry: false });

const isSame = (a: Stats | undefined, b: Stats | undefined): boolean =>
  (['dev', 'ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every((fact) => a?.[fact] === b?.[fact]);

/** Runs system calls, and words their failure. */
function writing<Result>(path: string, calls: () => Result, where = ''): Result {
  try {
    return calls();
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    const hint = hasCode(error, 'EACCES', 'EPERM', 'EROFS') ? where : '';
    const message = `the file cannot be written: ${reasonOf(error)}${hint}`;
    throw storeError('FILE_UNWRITABLE', message, path, error);
  }
}

function lockFile(path: string, isPrivate: boolean): [Lock, target: string, existed: boolean] {
  const fs = nodeFs();
  const target = realPath(path);
  const old = statOf(target);
  if (old && !old.isFile()) throw Object.assign(new Error('not a file'), { code: 'ENOTSUP' });
  // A rename asks only the folder for permission, and would overwrite a read-only file.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const take = (): Lock => {
    if (!old) createFolders(nodePath().dirname(target), isPrivate ? 0o700 : 0o777);
    return takeLock(path, target, old ? old.mode & 0o600 : isPrivate ? 0o600 : 0o666);
  };
  return [writing(path, take, '; its folder must be writable too'), target, !!old];
}

/** Saves `revision`, unless the lock was lost or the file is no longer the `old` that was read. */
function save(path: string, target: string, lock: Lock, revision: Revision, old?: Stats): boolean {
  const isHeld = (): boolean => nodeFs().existsSync(lock.path);
  if (!revision.bytes) {
    if (!isHeld() || !isSame(old, statOf(path))) return false;
    nodeFs().rmSync(target, { force: true });
    return true;
  }
  try {
    const filled = fillClaim(lock, revision.bytes, old);
    // An editor takes no lock, and may have saved during the flush.
    if (!isSame(old, statOf(path))) return false;
    if (filled && renameClaim(lock, target)) return true;
  } catch (error) {
    if (isHeld()) throw error;
  }
  if (!isHeld()) return false;
  writeInPlace(target, revision.old, revision.bytes);
  return true;
}

/** Whether someone is writing to the file at the full `path`, or waiting to. */
export function isLocked(path: string): boolean {
  return !!attempt(() => nodeFs().existsSync(lockFolderOf(realPath(path))));
}

/**
 * Changes the file at the full `path` under its lock. `revise` reads the file, returns nothing to
 * leave it alone, and is called again whenever its result may be out of date. Tells whether this
 * created the file.
 */
export function updateFile(
  path: string,
  isPrivate: boolean,
  revise: () => Revision | undefined,
): boolean {
  for (let tries = 0; tries < 5; tries++) {
    const [lock, target, existed] = writing(path, () => lockFile(path, isPrivate));
    try {
      const old = writing(path, () => statOf(target));
      // The mode of the claim was chosen for a file that has since come or gone.
      if (existed !== !!old) continue;
      const revision = revise();
      if (!revision) return false;
      if (!writing(path, () => save(path, target, lock, revision, old))) continue;
    } finally {
      lock.release();
    }
    flushFolder(nodePath().dirname(target));
    return !existed;
  }
  const message =
    'other writers kept changing the file or taking its lock, so nothing was written; try again';
  throw storeError('FILE_LOCKED', message, path);
}
