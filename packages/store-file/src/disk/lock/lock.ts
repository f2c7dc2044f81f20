import { storeError } from '../../store-error.ts';
import { enterLockFolder, leaveLockFolder, lockFolderOf } from './folder.ts';
import { isStale, removeTicket, type Ticket, ticketName, ticketsIn } from './queue.ts';
import { nodeFs, nodePath } from '../node.ts';
import { pause, retryOnWindows } from '../pause.ts';
import { attempt, hasCode } from '../system-error.ts';

/**
 * The right to write to a file, held by whoever has the only claim in its lock's folder. The claim
 * is also the temporary file: once it has been taken away, its owner has nothing to rename.
 */
export interface Lock {
  /** The path of the claim. */
  readonly path: string;
  /** The claim, empty and open for writing. */
  readonly descriptor: number;
  /** Closes `descriptor` and keeps the lock. */
  close(): void;
  release(): void;
}

const patienceSeconds = 10;

function claim(folder: string, mode: number): Lock | undefined {
  const fs = nodeFs();
  const name = ticketName('claim', 0);
  const path = nodePath().join(folder, name);
  const descriptor = fs.openSync(path, 'wx', mode);
  let open = true;
  const lock: Lock = {
    path,
    descriptor,
    close() {
      if (!open) return;
      open = false;
      fs.closeSync(descriptor);
    },
    release() {
      attempt(lock.close);
      if (fs.existsSync(path)) removeTicket(folder, name);
      leaveLockFolder(folder);
    },
  };
  // Of two that claim at once, at least one sees the other here, and steps back.
  const claims = attempt(() => ticketsIn(folder))?.filter(({ kind }) => kind === 'claim');
  if (claims?.length === 1 && claims[0]!.name === name) return lock;
  lock.release();
  return undefined;
}

function timedOut(path: string, folder: string, holder: Ticket | undefined): Error {
  const who = holder ? `process ${holder.owner.split('_')[1]}` : 'another writer';
  const message = `the file is still locked by ${who} after ${patienceSeconds} seconds; try again, or remove ${folder} if nothing is writing to it`;
  return storeError('FILE_LOCKED', message, path);
}

/** Waits its turn for the lock of `target`, the real path of `path`. The claim is made with `mode`. */
export function takeLock(path: string, target: string, mode: number): Lock {
  const folder = lockFolderOf(target);
  const started = performance.now();
  let waiting: string | undefined;
  let first: Ticket | undefined;
  let firstSince = started;
  let ahead = 0;

  function queue(): Lock | undefined {
    for (;;) {
      const tickets = ticketsIn(folder);
      ahead = tickets.findIndex(({ name }) => name === waiting);
      if (ahead < 0) {
        waiting ??= ticketName('wait', (tickets.at(-1)?.place ?? 0) + 1);
        nodeFs().writeFileSync(nodePath().join(folder, waiting), '', { flag: 'wx', mode: 0o600 });
        continue;
      }
      // Timed by this thread's own clock, since those of two machines may disagree.
      if (tickets[0]!.name !== first?.name) firstSince = performance.now();
      first = tickets[0]!;
      if (!ahead) return claim(folder, mode);
      if (!isStale(first, performance.now() - firstSince)) return undefined;
      if (!removeTicket(folder, first.name)) return undefined;
    }
  }

  try {
    for (;;) {
      // A ticket in the queue keeps the folder there.
      const entry = ahead > 0 ? 'found' : retryOnWindows(() => enterLockFolder(folder));
      ahead = 0;
      try {
        if (entry === 'barred') leaveLockFolder(folder);
        else {
          const lock = entry === 'created' ? claim(folder, mode) : queue();
          if (lock) return lock;
        }
      } catch (error) {
        leaveLockFolder(folder);
        // The folder went with the last writer, or another user has yet to share it.
        if (!hasCode(error, 'ENOENT', 'EACCES', 'EPERM')) throw error;
      }
      const now = performance.now();
      if (now - started > patienceSeconds * 1000) {
        throw timedOut(path, folder, first?.kind === 'claim' ? first : undefined);
      }
      // Those further back look less often, which leaves the processor to the holder.
      pause(Math.min(1 + Math.random() + 4 * Math.max(ahead - 1, 0) + (now - firstSince) / 10, 50));
    }
  } finally {
    if (waiting) {
      removeTicket(folder, waiting);
      leaveLockFolder(folder);
    }
  }
}
