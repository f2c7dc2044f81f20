import type { IConfigStore } from '@confstack/core';
import { type FileFormat, type FileOptions, fileStore, textStore } from '@confstack/store-file';
import { kindOf, parse, type TomlEntry } from './entries.ts';

const reader: FileFormat<TomlEntry> = { name: 'TOML', nested: true, parse, kindOf };

/** A store that reads and writes the TOML file at `path`, and keeps its comments and layout. */
export function tomlFile(path: string | URL, options?: FileOptions): IConfigStore {
  return fileStore(path, reader, options);
}

/** A read-only store of TOML text. */
export function tomlString(text: string): IConfigStore {
  return textStore(text, reader);
}
