import type { FSWatcher } from 'node:fs';
import { nodeFs, nodePath } from '../node.ts';
import { codeOf } from '../system-error.ts';
import { type NameFilter, survey, type Survey, type Watched } from './survey.ts';

/** For how many milliseconds nothing may change before a save counts as finished. */
export const quietTime = 100;

/** The milliseconds between looks for a change that came with no event. */
export const pollTime = 2000;

/** The watching of one or more paths. */
export interface Watcher {
  /** Looks for a change now, without waiting for an event or the poll. */
  look(): void;
  /** Whether it has seen a change, and waits for that to come to rest. */
  isWaiting(): boolean;
  stop(): void;
}

/** `path` as `fs.watch` needs it. On Windows a short name, such as `RUNNER~1`, can abort Node. */
function watchable(path: string): string {
  const mayBeShort = process.platform === 'win32' && /~\d/.test(path);
  return mayBeShort ? nodeFs().realpathSync.native(path) : path;
}

/**
 * Calls `onQuiet` whenever the file at the full `path` may have changed and has come to rest, and
 * once at the start, for what changed before. A file that turns empty is probably being saved, so it
 * has to rest for a whole poll.
 *
 * Events only make it prompt: where the system has none, loses one or refuses a watcher, the poll
 * finds the change. Nothing here keeps the process alive.
 */
export function watchPath(path: string, onQuiet: () => void, watched: Watched): Watcher {
  const { basename, isAbsolute } = nodePath();
  let watchers: FSWatcher[] = [];
  let lacksWatcher = false;
  let stamp = '';
  // The paths that were empty at the latest rest, and have been ever since.
  let empty = new Set(survey(path, watched).empty);
  let timer: NodeJS.Timeout | undefined;

  function listenAt(post: string, matters: NameFilter): FSWatcher[] {
    try {
      const long = watchable(post);
      const watcher = nodeFs().watch(long, { persistent: false }, (type, name) => {
        if (!name) return look();
        // When the post itself goes, Linux gives its name and Windows its full path.
        if (type === 'rename' && (name === basename(long) || isAbsolute(name))) look(true);
        if (!isAbsolute(name) && matters(name)) wait(survey(path, watched));
      });
      // Windows reports a deleted folder this way.
      watcher.on('error', () => {
        watcher.close();
        lacksWatcher = true;
        look();
      });
      return [watcher];
    } catch (error) {
      // A missing post is awaited from the folder above it.
      lacksWatcher ||= codeOf(error) !== 'ENOENT';
      return [];
    }
  }

  /** Watchers cling to inodes, whose numbers are reused, so none is trusted after a change. */
  function listen({ posts }: Survey): void {
    const old = watchers;
    lacksWatcher = false;
    watchers = [...posts].flatMap(([post, matters]) => listenAt(post, matters));
    for (const watcher of old) watcher.close();
  }

  function look(listenAnew = false): void {
    const now = survey(path, watched);
    if (listenAnew) listen(now);
    if (now.stamp !== stamp) wait(now);
  }

  function wait(now: Survey): void {
    stamp = now.stamp;
    const stillEmpty = now.empty.filter((each) => empty.has(each));
    empty = new Set(stillEmpty);
    clearTimeout(timer);
    timer = setTimeout(settle, stillEmpty.length < now.empty.length ? pollTime : quietTime).unref();
  }

  function settle(): void {
    listen(survey(path, watched));
    // Silence proves nothing if the event loop was busy, or the file's folder is new.
    const now = survey(path, watched);
    if (now.stamp !== stamp) return wait(now);
    empty = new Set(now.empty);
    timer = undefined;
    onQuiet();
  }

  const poll = setInterval(() => look(lacksWatcher), pollTime).unref();
  look(true);

  return {
    look: () => look(),
    isWaiting: () => !!timer,
    stop() {
      clearInterval(poll);
      clearTimeout(timer);
      for (const watcher of watchers.splice(0)) watcher.close();
    },
  };
}
