import { type IConfigStore, splitKey } from '@confstack/core';
import type { FileOptions } from '@confstack/store-file';
import { readElements } from './elements.ts';
import { isAppRoot, readSections } from './sections.ts';
import { type Reader, treeStore } from './tree-store.ts';

/** The elements that lead to `key`: `<db><url>`. An index is a repeat of the element before it. */
function elementsOf(key: string): string {
  return splitKey(key)
    .map((name) => (typeof name === 'number' ? `[${name}]` : `<${name.replace(/^<|>$/g, '')}>`))
    .join('');
}

/** A read-only store of a .NET app.config or web.config, and of the files that it includes. */
export function appConfig(
  path: string | URL = 'app.config',
  options?: FileOptions & {
    /** `'skip'` finds no keys in XML that is no app.config. By default its root is an error. */
    readonly otherRoot?: 'skip' | undefined;
  },
): IConfigStore {
  const { otherRoot, ...fileOptions } = options ?? {};
  const skips = otherRoot === 'skip';
  const reader: Reader = (root, ...rest) => {
    if (!skips || isAppRoot(root)) readSections(root, ...rest);
  };
  return treeStore(path, skips ? fileOptions : options, reader, (key) => `<add key="${key}">`);
}

/** A read-only store of an XML file, whose keys are the elements and attributes below its root. */
export function xmlFile(path: string | URL, options?: FileOptions): IConfigStore {
  return treeStore(path, options, readElements, elementsOf);
}
