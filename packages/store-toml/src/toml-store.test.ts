import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeStore } from '@confstack/testkit';
import { parse } from 'toml';
import { afterAll, describe, it } from 'vitest';
import { tomlFile, tomlString } from './index.ts';
import { tomlOf } from './toml-store.fixture.ts';

const folder = mkdtempSync(join(tmpdir(), 'confstack-'));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;
function create(content: object) {
  const path = join(folder, `${count++}.toml`);
  writeFileSync(path, tomlOf(content));
  return tomlFile(path);
}

describeStore(
  'tomlFile',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor', 'keepsPaths', 'undoWith'],
    create,
    createTree: create,
    reopen: (store) => tomlFile(store.name!),
    changeOutside(store, key, text) {
      const content = parse(readFileSync(store.name!, 'utf8'));
      writeFileSync(store.name!, tomlOf({ ...content, [key]: text }));
    },
  },
);

describeStore(
  'tomlString',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor', 'keepsPaths'],
    create: (entries) => tomlString(tomlOf(entries)),
    createTree: (tree) => tomlString(tomlOf(tree)),
  },
);
