import { type StoreEvent, storeListeners } from '@confstack/core';
import type { Source } from './source.ts';

/**
 * Takes one update back. A text that is still as the update left it becomes exactly the earlier one,
 * and a file that the update created goes. Any other text is `found`, and `revert` edits it.
 */
export type Undo<Model> = (revert: (found: Model, before: Model, after: Model) => Model) => void;

/** A text that is kept parsed through writes, reloads and saves by others. */
export interface Tracked<Model> {
  /** What the text holds. The first call reads it, and if that fails so does every later one. */
  open(): Model;
  /** As `open`, but gives `undefined` in the place of an error. */
  tryToOpen(): Model | undefined;
  /** As `open`, but tries again after a failure. It is meant for a store's `prepare`. */
  retry(): Model;
  /** Reads the text again under its lock, and saves what `edit` makes of it. `edit` may run twice. */
  update(edit: (found: Model) => Model): Undo<Model>;
  /** The members of a store that keep it up to date. */
  readonly members: {
    reload(): void;
    subscribe(listener: (event: StoreEvent) => void): () => void;
    dispose?(): void;
  };
}

interface Saved<Model> {
  readonly before: Model;
  readonly after: Model;
  readonly created: boolean;
}

/** Keeps the text of `source` parsed. Without `changedKeys`, an event means any key. */
export function track<Model extends { readonly text: string }>(
  source: Source,
  parseText: (text: string) => Model,
  changedKeys?: (previous: Model | undefined, next: Model) => string[],
): Tracked<Model> {
  let listening = 0;
  const listeners = storeListeners((count) => {
    listening = count;
    if (!count) stopWatching();
  });
  let stopWatcher: (() => void) | undefined;
  let current: Model | undefined;
  // Why the first opening failed, kept so that a build does not try again for every key.
  let failure: { readonly error: unknown } | undefined;
  // What the latest reload failed on, so that the watcher reports each bad state once.
  let fault: { readonly text: string | undefined; readonly message: string } | undefined;

  const parse = (text: string): Model => (text === current?.text ? current : parseText(text));

  function open(): Model {
    if (current) return current;
    if (failure) throw failure.error;
    try {
      return (current = parse(source.read()));
    } catch (error) {
      failure = { error };
      throw error;
    }
  }

  function tryToOpen(): Model | undefined {
    try {
      return open();
    } catch {
      return undefined;
    }
  }

  function adopt(next: Model, previous: Model | undefined, alwaysTell = false): void {
    // The end of a fault is news even if no key changed: others hold back their changes until then.
    const isRecovery = !!fault;
    current = next;
    fault = undefined;
    if (!listening) return;
    const keys = next === previous ? [] : changedKeys?.(previous, next);
    if (!keys || keys.length || alwaysTell || isRecovery) listeners.tell({ keys });
  }

  function readAgain(): Model {
    let text: string | undefined;
    try {
      return parse((text = source.read()));
    } catch (error) {
      const message = String(error);
      if (fault?.message !== message || fault.text !== text) fault = { text, message };
      throw error;
    }
  }

  function takeUpSave(): void {
    const known = fault;
    let next: Model;
    try {
      next = readAgain();
    } catch (error) {
      if (fault !== known) listeners.tell({ error });
      return;
    }
    // The store's own write leaves the text that it has. So may a repair, but that is news.
    if (next !== current || known) adopt(next, current, true);
  }

  function startWatching(): void {
    if (stopWatcher || !source.watch) return;
    // A change can only be told against an earlier text.
    tryToOpen();
    stopWatcher = source.watch(takeUpSave);
  }

  function stopWatching(): void {
    stopWatcher?.();
    stopWatcher = undefined;
  }

  /** Saves and adopts what `edit` makes of the text. If that is `missing`, the file is removed. */
  function save(edit: (found: Model) => Model, missing?: Model): Saved<Model> | undefined {
    let previous = current;
    let edited: { readonly before: Model; readonly after: Model } | undefined;
    const outcome = source.update?.((text) => {
      const before = parse(text);
      if (!failure) previous ??= before;
      edited = { before, after: edit(before) };
      return edited.after === missing ? null : edited.after.text;
    });
    if (!outcome || !edited) return undefined;
    adopt(edited.after, previous);
    return { ...edited, ...outcome };
  }

  return {
    open,
    tryToOpen,
    retry() {
      if (!current && failure) {
        try {
          adopt(parse(source.read()), undefined);
        } catch (error) {
          failure = { error };
        }
      }
      return open();
    },
    update(edit) {
      const saved = save(edit);
      return (revert) => {
        if (!saved || saved.before.text === saved.after.text) return;
        const { before, after, created } = saved;
        save(
          (found) => (found.text === after.text ? before : revert(found, before, after)),
          created ? before : undefined,
        );
      };
    },
    members: {
      reload() {
        const next = readAgain();
        adopt(next, current ?? (failure ? undefined : next));
      },
      subscribe(listener) {
        startWatching();
        return listeners.subscribe(listener);
      },
      ...(source.watch && { dispose: stopWatching }),
    },
  };
}
