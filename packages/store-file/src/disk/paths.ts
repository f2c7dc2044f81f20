import { nodeFs, nodePath, nodeUrl } from './node.ts';
import { codeOf } from './system-error.ts';

/** Gives the full path. It is settled once, so that a later `chdir` does not lead to another file. */
export function fullPathOf(path: string | URL): () => string {
  const name = String(path);
  let resolved: string | undefined;
  return () =>
    (resolved ??= name.startsWith('file://')
      ? nodeUrl().fileURLToPath(name)
      : nodePath().resolve(name));
}

/** The file that the full `path` leads to through symbolic links, whether or not it exists yet. */
export function realPath(path: string): string {
  const fs = nodeFs();
  const { basename, dirname, isAbsolute, join, sep } = nodePath();
  let links = 0;

  function follow(from: string): string {
    try {
      return fs.realpathSync.native(from);
    } catch (error) {
      // The native call fails on some Windows drives, such as RAM disks. A true fault fails both.
      if (codeOf(error) !== 'ENOENT' || dirname(from) === from) {
        if (fs.statSync(from, { throwIfNoEntry: false })) return fs.realpathSync(from);
        if (dirname(from) === from) throw error;
      }
    }
    const folder = follow(dirname(from));
    const place = join(folder, basename(from));
    if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
    if (++links > 40) throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
    const link = fs.readlinkSync(place);
    // `join` would cancel a `..` against the name before it, which may be a link too.
    return follow(isAbsolute(link) ? link : folder + sep + link);
  }
  return follow(path);
}
