import type { IConfigStore } from '@confstack/core';
import { type FileOptions, fileStore, textStore, treeFormat } from '@confstack/store-file';
import { jsonFormat } from './json-format.ts';
import { kindOf, parseRoot } from './parse.ts';

/** A store that reads and writes the JSON file at `path`, and keeps its comments and layout. */
export function jsonFile(path: string | URL, options?: FileOptions): IConfigStore {
  return fileStore(path, jsonFormat, options);
}

/** A read-only store of JSON text, which may have comments and trailing commas. */
export function jsonString(text: string): IConfigStore {
  // A format without `render` keeps the code that writes out of a bundle.
  return textStore(text, treeFormat({ name: 'JSON', parse: parseRoot, kindOf }));
}
