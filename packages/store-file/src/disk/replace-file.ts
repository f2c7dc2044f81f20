import type { Stats } from 'node:fs';
import type { Lock } from './lock/lock.ts';
import { nodeFs } from './node.ts';
import { retryOnWindows } from './pause.ts';
import { hasCode } from './system-error.ts';

/** Fills the lock's claim with `bytes`. Returns false if it cannot have the owner and mode of `old`. */
export function fillClaim(lock: Lock, bytes: Uint8Array, old: Stats | undefined): boolean {
  const fs = nodeFs();
  const { descriptor } = lock;
  fs.writeFileSync(descriptor, bytes);
  if (old) {
    const { uid, gid, mode } = fs.fstatSync(descriptor);
    try {
      // The owner comes first, or the mode would open the file to the wrong group.
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
      if (mode !== old.mode) fs.fchmodSync(descriptor, old.mode & 0o7777);
    } catch (error) {
      // EINVAL is for an owner who has no number in this container.
      if (hasCode(error, 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS')) return false;
      throw error;
    }
  }
  fs.fsyncSync(descriptor);
  lock.close();
  return true;
}

/** Renames the claim to `target`. Returns false if that is a mount point, which cannot be replaced. */
export function renameClaim(lock: Lock, target: string): boolean {
  try {
    retryOnWindows(() => nodeFs().renameSync(lock.path, target));
    return true;
  } catch (error) {
    if (process.platform !== 'win32' && hasCode(error, 'EBUSY', 'EXDEV')) return false;
    throw error;
  }
}
