import { nodeFs, nodePath } from '../node.ts';

/** A name in a folder. The folder's path holds no symbolic link. */
export interface Waypoint {
  readonly folder: string;
  readonly name: string;
}

// As many as Linux follows, so that a loop of links ends.
const maxLinks = 40;

/**
 * The names that decide what the full `path` leads to: each symbolic link on the way, and last the
 * target itself, or else the first part of it that is missing.
 */
export function trailOf(path: string): Waypoint[] {
  const fs = nodeFs();
  const { join, parse, sep } = nodePath();
  const trail: Waypoint[] = [];
  const ahead: string[] = [];
  let folder = '';

  function turnTo(target: string): void {
    const { root } = parse(target);
    folder = root || folder;
    ahead.unshift(...target.slice(root.length).split(sep).filter(Boolean));
  }

  turnTo(path);
  while (ahead.length && trail.length <= maxLinks) {
    const name = ahead.shift()!;
    const next = join(folder, name);
    try {
      const isLink = fs.lstatSync(next).isSymbolicLink();
      const target = isLink && fs.readlinkSync(next);
      if (isLink || !ahead.length) trail.push({ folder, name });
      if (target) turnTo(target);
      else folder = next;
    } catch {
      return [...trail, { folder, name }];
    }
  }
  return trail;
}
