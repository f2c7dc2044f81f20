import type { IConfigStore } from '@confstack/core';
import type { Format } from './format.ts';

/** The options that all file commands share. */
export interface OpenOptions {
  readonly format?: Format;
  readonly encoding?: string;
  readonly document?: number;
  /** What `set` does with a comment after an INI value. */
  readonly comment?: 'keep' | 'drop';
}

/** Every file store has these members, and the writable ones `writeMany`. */
export interface Store
  extends
    Required<Pick<IConfigStore, 'read' | 'keys' | 'entriesAt' | 'locate'>>,
    Pick<IConfigStore, 'writeMany' | 'warningsFor' | 'keepsPaths'> {
  /** For a .env file: whether `key` is exactly the name of a variable. */
  isVariable?(key: string): boolean;
}

/** A file and its store. */
export interface SettingsFile extends OpenOptions {
  readonly path: string;
  readonly format: Format;
  readonly store: Store;
}
