import type { FSWatcher } from 'node:fs';
import { nodeFs, nodePath } from '../node.ts';
import { type NameFilter, survey, type Survey } from './survey.ts';

/** For how many milliseconds nothing may change before a save counts as finished. */
export const quietTime = 100;

/** The milliseconds between looks for a change that came with no event. */
export const pollTime = 2000;

/**
 * Calls `onQuiet` whenever the file at the full `path` may have changed and has come to rest, and
 * once at the start, for what changed before. With `entries`, `path` is a folder, and the files in
 * it that pass the filter are watched. Returns the function that stops.
 *
 * Events only make it prompt: where the system has none, loses one or refuses a watcher, the poll
 * finds the change. Nothing here keeps the process alive.
 */
export function watchPath(path: string, onQuiet: () => void, entries?: NameFilter): () => void {
  const { basename, isAbsolute } = nodePath();
  let watchers: FSWatcher[] = [];
  let lacksWatcher = false;
  let stamp = '';
  let timer: NodeJS.Timeout | undefined;

  function listenAt(post: string, matters: NameFilter): FSWatcher[] {
    try {
      const watcher = nodeFs().watch(post, { persistent: false }, (type, name) => {
        if (!name) return look();
        // When the post itself goes, Linux gives its name and Windows its full path.
        if (type === 'rename' && (name === basename(post) || isAbsolute(name))) look(true);
        if (!isAbsolute(name) && matters(name)) wait(survey(path, entries));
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
      lacksWatcher ||= (error as NodeJS.ErrnoException).code !== 'ENOENT';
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
    const now = survey(path, entries);
    if (listenAnew) listen(now);
    if (now.stamp !== stamp) wait(now);
  }

  function wait(now: Survey): void {
    stamp = now.stamp;
    clearTimeout(timer);
    timer = setTimeout(settle, quietTime).unref();
  }

  function settle(): void {
    listen(survey(path, entries));
    // Silence proves nothing if the event loop was busy, or the file's folder is new.
    const now = survey(path, entries);
    if (now.stamp === stamp) onQuiet();
    else wait(now);
  }

  const poll = setInterval(() => look(lacksWatcher), pollTime).unref();
  look(true);

  return () => {
    clearInterval(poll);
    clearTimeout(timer);
    for (const watcher of watchers.splice(0)) watcher.close();
  };
}
