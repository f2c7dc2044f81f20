import { checkOptions, ConfigError, type IConfigStore, type Warning } from '@confstack/core';
import { type FileOptions, fileStore, textStore, treeFormat } from '@confstack/store-file';
import { jsonFormat } from './json-format.ts';
import { readerOf } from './parse.ts';

/** What both JSON stores take. */
export interface JsonOptions {
  /** `'json'` allows comments and trailing commas. It is the default, but for a `.json5` file. */
  readonly dialect?: 'json' | 'json5' | undefined;
}

function doubtsAbout(dialect: unknown): Warning[] {
  if (dialect === undefined || dialect === 'json' || dialect === 'json5') return [];
  return [{ code: 'INVALID_OPTION', key: '', message: "dialect must be 'json' or 'json5'" }];
}

/** A store that reads and writes the JSON file at `path`, and keeps its comments and layout. */
export function jsonFile(
  path: string | URL,
  options: JsonOptions & FileOptions = {},
): IConfigStore {
  // `fileStore` has the words for options that are no object.
  if (typeof options !== 'object' || !options) return fileStore(path, jsonFormat('json'), options);
  const { dialect, ...fileOptions } = options;
  const [doubt] = doubtsAbout(dialect);
  if (doubt) throw new ConfigError('INVALID_ARGUMENT', [{ key: '', message: doubt.message }]);
  const byName = /\.json5$/i.test(String(path)) ? 'either' : 'json';
  return fileStore(path, jsonFormat(dialect ?? byName), fileOptions);
}

/** A read-only store of JSON text, which may have comments and trailing commas, or of JSON5. */
export function jsonString(text: string, options?: JsonOptions): IConfigStore;
/** The same without options, so that it fits `texts.map(jsonString)`. */
export function jsonString(text: string): IConfigStore;
export function jsonString(text: string, options: JsonOptions = {}): IConfigStore {
  const dialect = (options as JsonOptions | null)?.dialect;
  // A format without `render` keeps the code that writes out of a bundle.
  const store = textStore(text, treeFormat(readerOf(dialect === 'json5' ? 'json5' : 'json')));
  // `texts.map(jsonString)` passes an index, which is no misuse.
  const given = typeof options === 'number' ? {} : options;
  const doubts = [
    ...checkOptions('jsonString()', given, { dialect: 'any' }),
    ...doubtsAbout(dialect),
  ];
  return {
    ...store,
    warningsFor: (key, type) => (key === undefined ? doubts : store.warningsFor!(key, type)),
  };
}
