import { ConfigError, DeclaredKeys, type IConfigStore, splitKey } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { listEntries, withSource } from '../document/list-entries.ts';
import { listKeys } from '../document/list-keys.ts';
import { findReading } from '../document/spellings.ts';
import { checkFileOptions, type FileOptions } from '../source/file-options.ts';
import { storeError } from '../store-error.ts';
import { track } from '../source/tracked.ts';
import { indexNames } from './file-names.ts';
import { type FolderFile, folderSource } from '../source/folder-source.ts';

interface Folder {
  readonly text: string;
  readonly files: readonly FolderFile[];
}

/** A read-only, secret store with a key for each file in a folder, such as `/run/secrets`. */
export function directoryStore(path: string | URL, options: FileOptions = {}): IConfigStore {
  const source = folderSource(path, checkFileOptions(path, options));
  const name = String(path);
  const declared = new DeclaredKeys();
  const { open, tryToOpen, retry, members } = track(source, (text): Folder => ({
    text,
    files: JSON.parse(text) as FolderFile[],
  }));
  let indexes = new WeakMap<Folder, Document>();

  function indexOf(folder: Folder): Document {
    const index = indexes.get(folder) ?? indexNames(folder.files, declared);
    indexes.set(folder, index);
    return index;
  }

  function fileOf(folder: Folder, key: string): FolderFile | undefined {
    const index = indexOf(folder);
    const entry = index.entryOf(findReading(index, declared, key));
    return entry && folder.files[entry.offset];
  }

  const placeOf = ([file]: FolderFile): string => `${name.replace(/[\\/]$/, '')}/${file}`;

  return {
    name,
    canRead: true,
    canWrite: false,
    secret: true,
    prepare(settings) {
      declared.add(settings);
      // What a name spells depends on what is declared.
      indexes = new WeakMap();
      retry();
    },
    read(key) {
      const content = fileOf(open(), key)?.[1];
      if (typeof content !== 'object') return content;
      throw new ConfigError(content.code, [
        { key, message: content.message, source: content.source },
      ]);
    },
    keys: (prefix) => listKeys(indexOf(open()), declared, prefix),
    entriesAt(prefix) {
      const folder = open();
      return listEntries(indexOf(folder), declared, prefix).flatMap(([listed, { offset }]) => {
        const file = folder.files[offset]!;
        // `keys` still lists a file that cannot be read, and `read` tells why.
        return typeof file[1] === 'string' ? withSource(listed, () => placeOf(file)) : [];
      });
    },
    namesFor: (key) => [{ kind: 'key', name: splitKey(key).join('__') }],
    locate(key) {
      const folder = tryToOpen();
      const file = folder && fileOf(folder, key);
      return file && placeOf(file);
    },
    write() {
      throw storeError('READ_ONLY', 'this store cannot be written to', name);
    },
    ...members,
  };
}
