import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { IConfigStore } from '@confstack/core';
import { describeStore } from '@confstack/testkit';
import { afterAll, describe, it } from 'vitest';
import { jsonFile, jsonString } from './index.ts';

const folder = mkdtempSync(join(tmpdir(), 'confstack-'));
afterAll(() => rmSync(folder, { recursive: true }));

const paths = new Map<IConfigStore, string>();
function storeAt(path: string) {
  const store = jsonFile(path);
  paths.set(store, path);
  return store;
}

describeStore(
  'jsonFile',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor', 'keepsPaths', 'undoWith'],
    createTree(tree) {
      const path = join(folder, `${paths.size}.json`);
      writeFileSync(path, JSON.stringify(tree));
      return storeAt(path);
    },
    create(entries) {
      const path = join(folder, `${paths.size}.json`);
      writeFileSync(path, JSON.stringify(entries, null, 2));
      return storeAt(path);
    },
    reopen: (store) => storeAt(paths.get(store)!),
    changeOutside(store, key, text) {
      const path = paths.get(store)!;
      const content = JSON.parse(readFileSync(path, 'utf8'));
      writeFileSync(path, JSON.stringify({ ...content, [key]: text }));
    },
  },
);

describeStore(
  'jsonString',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor', 'keepsPaths'],
    create: (entries) => jsonString(JSON.stringify(entries)),
    createTree: (tree) => jsonString(JSON.stringify(tree)),
  },
);
