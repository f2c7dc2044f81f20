import { DeclaredKeys, type IConfigStore, splitKey } from '@confstack/core';
import { checkFileOptions, type FileOptions } from '../source/file-options.ts';
import { type FolderFile, folderSource } from '../source/folder-source.ts';
import { track } from '../source/tracked.ts';
import { entriesOfFiles } from './file-names.ts';
import { placed, type Placed, placedStore } from './placed-store.ts';

interface Folder {
  readonly text: string;
}

/** A read-only, secret store with a key for each file in a folder, such as `/run/secrets`. */
export function directoryStore(path: string | URL, options: FileOptions = {}): IConfigStore {
  const source = folderSource(path, checkFileOptions(path, options));
  const name = String(path);
  const declared = new DeclaredKeys();
  const tracked = track(source, (text): Folder => ({ text }));
  let indexes = new WeakMap<Folder, Placed>();

  function placedIn(folder: Folder): Placed {
    const index =
      indexes.get(folder) ??
      placed(entriesOfFiles(name, JSON.parse(folder.text) as FolderFile[], declared), folder.text);
    indexes.set(folder, index);
    return index;
  }

  return {
    ...placedStore(name, tracked, declared, placedIn),
    secret: true,
    prepare(settings) {
      declared.add(settings);
      // What a name spells depends on what is declared.
      indexes = new WeakMap();
      tracked.retry();
    },
    namesFor: (key) => [{ kind: 'key', name: splitKey(key).join('__') }],
  };
}
