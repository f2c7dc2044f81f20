import { storeError } from '../store-error.ts';
import { nodeFs } from './node.ts';
import { pause } from './pause.ts';
import { tooLarge, unreadable } from './read-bytes.ts';
import { attempt, codeOf } from './system-error.ts';

const secondsForWriter = 10;
// A password manager may first ask its user.
const secondsForText = 120;

/** Whether the full `path` leads to a named pipe. */
export function isPipe(path: string): boolean {
  return !!attempt(() => nodeFs().statSync(path, { throwIfNoEntry: false })?.isFIFO());
}

/** How many bytes were read: 0 if the pipe has no writer, `undefined` if that is still to write. */
function readSome(descriptor: number, buffer: Uint8Array): number | undefined {
  try {
    return nodeFs().readSync(descriptor, buffer, 0, buffer.length, null);
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return undefined;
    throw error;
  }
}

/** What one writer puts into the open pipe, or why that cannot be had. */
function drain(descriptor: number, maxBytes: number): Uint8Array | 'large' | 'late' {
  const buffer = new Uint8Array(65_536);
  const chunks: Uint8Array[] = [];
  const start = Date.now();
  let length = 0;
  let hadWriter = false;
  while (Date.now() - start < 1000 * (hadWriter ? secondsForText : secondsForWriter)) {
    const count = readSome(descriptor, buffer);
    if (count === 0 && hadWriter) return Buffer.concat(chunks);
    hadWriter = count !== 0;
    // Briefly, or a writer that serves the pipe in a loop would be back before its end is seen.
    if (!count) pause(0.1);
    else if ((length += count) > maxBytes) return 'large';
    else chunks.push(buffer.slice(0, count));
  }
  return 'late';
}

/** Waits for a writer of the named pipe at the full `path`, and gives all that it writes. */
export function readPipe(path: string, maxBytes: number): Uint8Array {
  const fs = nodeFs();
  let outcome: ReturnType<typeof drain>;
  try {
    // A blocking call could not be given up.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      outcome = drain(descriptor, maxBytes);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    throw unreadable(path, error);
  }
  if (outcome === 'large') throw tooLarge(path, maxBytes);
  if (outcome !== 'late') return outcome;
  const message =
    'this is a named pipe, and no text came through it in time; start or unlock the program that fills it';
  throw storeError('FILE_UNREADABLE', message, path);
}
