import { type IConfigStore, splitKey } from '@confstack/core';
import type { FileOptions } from '@confstack/store-file';
import { readElements } from './elements.ts';
import { readSections } from './sections.ts';
import { treeStore } from './tree-store.ts';

/** The elements that lead to `key`: `<db><url>`. An index is a repeat of the element before it. */
function elementsOf(key: string): string {
  return splitKey(key)
    .map((name) => (typeof name === 'number' ? `[${name}]` : `<${name.replace(/^<|>$/g, '')}>`))
    .join('');
}

/** A read-only store of a .NET app.config or web.config, and of the files that it includes. */
export function appConfig(path: string | URL = 'app.config', options?: FileOptions): IConfigStore {
  return treeStore(path, options, readSections, (key) => `<add key="${key}">`);
}

/** A read-only store of an XML file, whose keys are the elements and attributes below its root. */
export function xmlFile(path: string | URL, options?: FileOptions): IConfigStore {
  return treeStore(path, options, readElements, elementsOf);
}
