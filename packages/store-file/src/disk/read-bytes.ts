import type { ConfigError } from '@confstack/core';
import { storeError } from '../store-error.ts';
import { nodeFs } from './node.ts';
import { codeOf, reasonOf } from './system-error.ts';

/** How a file is read. */
export interface ReadOptions {
  readonly optional: boolean;
  readonly maxBytes: number;
  /** Whether a folder in the file's place counts as a missing file, as Python's `.env/` does. */
  readonly skipsFolder?: boolean | undefined;
}

/** The error for a system call that failed on the file at `path`. */
export function unreadable(path: string, cause: unknown): ConfigError {
  return storeError('FILE_UNREADABLE', `the file cannot be read: ${reasonOf(cause)}`, path, cause);
}

/** The error for a file with more than `maxBytes`. */
export function tooLarge(path: string, maxBytes: number): ConfigError {
  const message = `the file has more than ${maxBytes} bytes; raise maxBytes if that is intended`;
  return storeError('FILE_TOO_LARGE', message, path);
}

/** The bytes of the open file, or `undefined` as soon as they prove to be more than `maxBytes`. */
function readAtMost(descriptor: number, size: number, maxBytes: number): Uint8Array | undefined {
  const fs = nodeFs();
  if (size > maxBytes) return undefined;
  // The size is only a hint: a file in /proc has none, and any file may grow.
  let bytes = new Uint8Array(size + 1);
  for (let length = 0; length <= maxBytes;) {
    if (length === bytes.length) {
      const larger = new Uint8Array(Math.min(Math.max(2 * length, 4096), maxBytes + 1));
      larger.set(bytes);
      bytes = larger;
    }
    const count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
    if (!count) return bytes.subarray(0, length);
    length += count;
  }
  return undefined;
}

/** The bytes of the file at the full `path`. An optional file that is missing has none. */
export function readBytes(path: string, options: ReadOptions): Uint8Array {
  const { optional, maxBytes, skipsFolder } = options;
  const fs = nodeFs();
  let bytes: Uint8Array | undefined;
  let isFile: boolean;
  try {
    // Opening a pipe would otherwise wait for a writer. Windows has no such flag.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    try {
      const stats = fs.fstatSync(descriptor);
      // Some systems let a folder be opened and give it a size.
      if (stats.isDirectory()) {
        throw Object.assign(new Error('not a file'), { code: 'EISDIR' });
      }
      isFile = stats.isFile();
      if (isFile) bytes = readAtMost(descriptor, stats.size, maxBytes);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    if (skipsFolder && codeOf(error) === 'EISDIR') return new Uint8Array();
    if (codeOf(error) !== 'ENOENT') throw unreadable(path, error);
    if (optional) return new Uint8Array();
    throw storeError(
      'FILE_NOT_FOUND',
      'the file does not exist; create it, or pass { optional: true }',
      path,
    );
  }
  if (bytes) return bytes;
  // A read of one may never end, and a second read would find other bytes.
  if (!isFile) {
    throw storeError(
      'FILE_UNREADABLE',
      'this is a pipe or a device; give the path of a file, or use a store that takes the text itself',
      path,
    );
  }
  throw tooLarge(path, maxBytes);
}
