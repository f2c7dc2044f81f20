import type { Watcher } from '../disk/watch/watch-path.ts';

/** Where a store's text comes from. It knows nothing of what the text means. */
export interface Source {
  /** The text as it is now, without a byte-order mark. */
  read(): string;
  /**
   * Reads the text again and saves what `edit` makes of it, unless that is the same text. If the
   * text changes meanwhile, `edit` is called again. `null` removes the file. It tells whether it
   * created one. Without this member the source is read-only.
   */
  update?(edit: (text: string) => string | null): { readonly created: boolean };
  /** Calls `onQuiet` whenever the text may have changed. What cannot change gives no watcher. */
  watch?(onQuiet: () => void): Watcher | undefined;
  /** The full path of the folder where the text lies, if it lies in one. */
  folder?(): string | undefined;
  /** Whether the latest `read` had to leave something out, which a later one may get. */
  isIncomplete?(): boolean;
}
