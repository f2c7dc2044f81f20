import { ConfigError } from '@confstack/core';
import { decode } from '../encoding/decode.ts';
import { fullPathOf } from '../disk/paths.ts';
import { nodeFs, nodePath } from '../disk/node.ts';
import { readBytes } from '../disk/read-bytes.ts';
import { attempt, codeOf, reasonOf } from '../disk/system-error.ts';
import type { CheckedOptions } from './file-options.ts';
import type { Source } from './source.ts';
import { storeError } from '../store-error.ts';
import { watchPath } from '../disk/watch/watch-path.ts';

/** Why a file has no text. That is an error only for a setting that reads the file. */
interface Unread {
  readonly code: string;
  readonly message: string;
  readonly source: string | undefined;
  /** Whether a system call failed, which may work the next time. */
  readonly mayPass: boolean;
}

type Content = string | Unread;

/** A file's name and content. */
export type FolderFile = [name: string, content: Content];

const isVisible = (name: string): boolean => !name.startsWith('.');
const maxTries = 10;

/** The value in a file that holds only that: editors and `echo` add one line break. */
export const withoutFinalBreak = (text: string): string => text.replace(/\r?\n$/, '');

function namesIn(folder: string, optional: boolean): string[] {
  try {
    return nodeFs().readdirSync(folder);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') {
      const message = `the folder cannot be read: ${reasonOf(error)}`;
      throw storeError('FILE_UNREADABLE', message, folder, error);
    }
    if (optional) return [];
    const message = 'the folder does not exist; create it, or pass { optional: true }';
    throw storeError('FILE_NOT_FOUND', message, folder);
  }
}

/** The content at `path`, or `undefined` if that is no file. */
function contentOf(path: string, options: CheckedOptions): Content | undefined {
  if (attempt(() => nodeFs().statSync(path).isFile()) === false) return undefined;
  try {
    const { text } = decode(readBytes(path, { ...options, optional: false }), path, options);
    return withoutFinalBreak(text);
  } catch (error) {
    if (!(error instanceof ConfigError) || error.code === 'INVALID_ARGUMENT') throw error;
    const { code, problems, cause } = error;
    const { message, source } = problems[0]!;
    return code === 'FILE_NOT_FOUND' ? undefined : { code, message, source, mayPass: !!cause };
  }
}

/** The files of `folder`, sorted by name, and all of one version if it is swapped by a link. */
function readFolder(folder: string, options: CheckedOptions): FolderFile[] {
  const fs = nodeFs();
  const { join } = nodePath();
  const data = join(folder, '..data');
  const version = (): string =>
    [folder, data].map((path) => attempt(() => fs.realpathSync(path))).join('\0');

  for (let tries = 0; tries < maxTries; tries++) {
    const before = version();
    // Kubernetes links a new name only after the swap, so its own folder is asked too.
    const projected = new Set(attempt(() => fs.readdirSync(data)));
    const names = new Set([...namesIn(folder, options.optional), ...projected]);
    const files = [...names]
      .filter(isVisible)
      .sort()
      .flatMap((name): FolderFile[] => {
        const isLinked = attempt(() => fs.lstatSync(join(folder, name)));
        const content = contentOf(join(isLinked ? folder : data, name), options);
        return content === undefined ? [] : [[name, content]];
      });
    if (version() === before) return files;
  }
  const message =
    'the folder was replaced each time that it was read; try again when it is at rest';
  throw storeError('FILE_UNREADABLE', message, folder);
}

/** The folder at `path` as one text, the JSON of its files, which is equal while they are. */
export function folderSource(path: string | URL, options: CheckedOptions): Source {
  const fullPath = fullPathOf(path);
  let files: FolderFile[] = [];
  const watched = { optional: options.optional, entries: isVisible };
  return {
    read: () => JSON.stringify((files = readFolder(fullPath(), options))),
    folder: fullPath,
    isIncomplete: () => files.some(([, content]) => typeof content !== 'string' && content.mayPass),
    ...(options.watch && { watch: (onQuiet) => watchPath(fullPath(), onQuiet, watched) }),
  };
}
