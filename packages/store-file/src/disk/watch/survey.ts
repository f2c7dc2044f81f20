import { nodeFs, nodePath } from '../node.ts';
import { codeOf } from '../system-error.ts';
import { trailOf } from './trail.ts';

/** Whether a name in a folder matters. */
export type NameFilter = (name: string) => boolean;

/** What is watched at a path. */
export interface Watched {
  /** Whether it reads as empty while it is missing. */
  readonly optional?: boolean;
  /** Makes it a folder, in which the files that pass this filter are watched. */
  readonly entries?: NameFilter;
}

/** What a watched path looks like at one moment. */
export interface Survey {
  /** The folders and files to listen to, each with the names that matter in it. */
  readonly posts: ReadonlyMap<string, NameFilter>;
  /** It differs from an earlier one if the content, or the way to it, has changed. */
  readonly stamp: string;
  /** The paths that read as empty. */
  readonly empty: readonly string[];
}

function stampOf(path: string): string {
  try {
    const stats = nodeFs().statSync(path, { bigint: true });
    // A folder's size and times follow every file in it, also those that do not matter.
    const content = stats.isDirectory() ? stats.mode : [stats.size, stats.mtimeNs, stats.ctimeNs];
    return `${stats.dev},${stats.ino},${content}`;
  } catch (error) {
    return String(codeOf(error));
  }
}

function isEmpty(path: string, optional: boolean): boolean {
  try {
    const stats = nodeFs().statSync(path);
    return stats.isFile() && !stats.size;
  } catch (error) {
    return optional && codeOf(error) === 'ENOENT';
  }
}

function namesIn(folder: string): string[] {
  try {
    return nodeFs().readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Looks at the file at the full `path`, or at the `entries` of that folder. It never throws. */
export function survey(path: string, { optional = false, entries }: Watched): Survey {
  const { join } = nodePath();
  const inner = entries ? namesIn(path).filter((name) => entries(name)) : [];
  const paths = [path, ...inner.map((name) => join(path, name))];
  // In lower case, since a file system that ignores case reports names in its own spelling.
  const names = new Map<string, Set<string>>();
  for (const { folder, name } of paths.flatMap(trailOf)) {
    names.set(folder, (names.get(folder) ?? new Set<string>()).add(name.toLowerCase()));
  }

  const posts = new Map<string, NameFilter>();
  for (const [folder, set] of names) posts.set(folder, (name) => set.has(name.toLowerCase()));
  // A file that is bind-mounted, or written through another hard link, tells its folder nothing.
  const onTrail = posts.get(path);
  posts.set(path, (name) => !entries || entries(name) || !!onTrail?.(name));

  const stamps = [...paths, ...names.keys()].map((each) => [each, stampOf(each)]);
  const empty = paths.filter((each) => isEmpty(each, optional && each === path));
  return { posts, stamp: JSON.stringify(stamps), empty };
}
