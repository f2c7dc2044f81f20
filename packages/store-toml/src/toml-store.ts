import type { IConfigStore } from '@confstack/core';
import { type FileOptions, fileStore, textStore, treeFormat } from '@confstack/store-file';
import { kindOf, parse } from './reading/parse.ts';
import { render } from './writing/update.ts';

/** A store that reads and writes the TOML file at `path`, and keeps its comments and layout. */
export function tomlFile(path: string | URL, options?: FileOptions): IConfigStore {
  return fileStore(path, treeFormat({ name: 'TOML', parse, kindOf, render }), options);
}

/** A read-only store of TOML text. */
export function tomlString(text: string): IConfigStore {
  // A format without `render` keeps the code that writes out of a bundle.
  return textStore(text, treeFormat({ name: 'TOML', parse, kindOf }));
}
