import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { IConfigStore } from '@confstack/core';
import { describeStore } from '@confstack/testkit';
import { afterAll, describe, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { yamlFile, yamlString } from './index.ts';

const yamlOf = (entries: object) =>
  Object.entries(entries)
    .map((pair) => pair.map((text) => JSON.stringify(text)).join(': ') + '\n')
    .join('');

const folder = mkdtempSync(join(tmpdir(), 'confstack-'));
afterAll(() => rmSync(folder, { recursive: true }));

const paths = new Map<IConfigStore, string>();
function storeAt(path: string) {
  const store = yamlFile(path);
  paths.set(store, path);
  return store;
}

describeStore(
  'yamlFile',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor', 'keepsPaths', 'undoWith'],
    createTree(tree) {
      const path = join(folder, `${paths.size}.yaml`);
      writeFileSync(path, stringify(tree));
      return storeAt(path);
    },
    create(entries) {
      const path = join(folder, `${paths.size}.yaml`);
      writeFileSync(path, yamlOf(entries));
      return storeAt(path);
    },
    reopen: (store) => storeAt(paths.get(store)!),
    changeOutside(store, key, text) {
      const path = paths.get(store)!;
      const content = parse(readFileSync(path, 'utf8'));
      writeFileSync(path, yamlOf({ ...content, [key]: text }));
    },
  },
);

describeStore('yamlString', { describe, it }, { create: (entries) => yamlString(yamlOf(entries)) });
