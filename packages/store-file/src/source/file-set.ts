import { nodePath, nodeUrl } from '../disk/node.ts';
import type { Watcher } from '../disk/watch/watch-path.ts';
import { fileSource, type FileSourceOptions } from './file-source.ts';
import type { Source } from './source.ts';

/** A file that another one includes. */
export interface Included {
  /** Its path, which starts where that of the main file does. */
  readonly name: string;
  readonly optional: boolean;
}

/** The text of a main file, which is watched together with the files that it includes. */
export interface FileSet extends Source {
  /** The text of `file`. It is watched from now on, so that its repair is noticed if this fails. */
  readIncluded(file: Included): string;
  /** The full path of the folder of the included `file`, or else of the main one. */
  folderOf(file?: Included): string | undefined;
  /** Lets go of every included file whose id is not among those in use. */
  keepOnly(used: ReadonlyMap<string, unknown>): void;
}

interface Member {
  readonly source: Source;
  watcher?: Watcher | undefined;
}

/** What tells included files apart. */
export const idOf = ({ name, optional }: Included): string => `${optional} ${name}`;

/** The name of the file that the file `from` gives as `target`, which may have backslashes. */
export function includedName(from: string, target: string): string {
  const { dirname, isAbsolute, join } = nodePath();
  const folder = dirname(from.startsWith('file://') ? nodeUrl().fileURLToPath(from) : from);
  const portable = target.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(folder, portable);
}

/** The file at `path` with its includes, which share its options. */
export function fileSet(path: string | URL, options: FileSourceOptions): FileSet {
  const main: Member = { source: fileSource(path, options) };
  const included = new Map<string, Member>();
  const members = (): Member[] => [main, ...included.values()];
  let onQuiet: (() => void) | undefined;
  // Settled once, so that a later `chdir` does not lead to other files.
  let workingFolder: string | undefined;

  function start(member: Member): void {
    if (onQuiet) member.watcher ??= member.source.watch?.(onQuiet);
  }

  function stop(member: Member): void {
    member.watcher?.stop();
    member.watcher = undefined;
  }

  function readIncluded(file: Included): string {
    const member = included.get(idOf(file)) ?? {
      source: fileSource(nodePath().resolve(workingFolder!, file.name), {
        ...options,
        optional: file.optional,
      }),
    };
    included.set(idOf(file), member);
    start(member);
    return member.source.read();
  }

  function watch(listener: () => void): Watcher {
    onQuiet = listener;
    members().forEach(start);
    return {
      look: () => members().forEach(({ watcher }) => watcher?.look()),
      isWaiting: () => members().some(({ watcher }) => watcher?.isWaiting()),
      stop() {
        onQuiet = undefined;
        members().forEach(stop);
      },
    };
  }

  return {
    read() {
      workingFolder ??= nodePath().resolve();
      return main.source.read();
    },
    readIncluded,
    folderOf: (file) =>
      file ? nodePath().resolve(workingFolder!, file.name, '..') : main.source.folder!(),
    keepOnly(used) {
      for (const [id, member] of included) {
        if (used.has(id)) continue;
        stop(member);
        included.delete(id);
      }
    },
    ...(options.watch && { watch }),
  };
}
