import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { IConfigStore } from '@confstack/core';
import { describeStore } from '@confstack/testkit';
import { afterAll, describe, it } from 'vitest';
import { appConfig, xmlFile } from './index.ts';

const folder = mkdtempSync(join(tmpdir(), 'confstack-'));
afterAll(() => rmSync(folder, { recursive: true }));

function asText(text: string) {
  if (/[^\t\n\r -\u{10ffff}]|\p{Cs}/u.test(text)) throw new Error('XML cannot hold this');
  return text.replace(/[<&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
const asName = (key: string) =>
  key.replace(/[^a-z]/gi, (unit) => `_x${unit.charCodeAt(0).toString(16).padStart(4, '0')}_`);

const held = new Map<string, Record<string, string>>();

function conform(
  open: (path: string) => IConfigStore,
  root: string,
  line: (key: string, text: string) => string,
) {
  function save(path: string, entries: Record<string, string>) {
    held.set(path, entries);
    const lines = Object.entries(entries).map(([key, text]) => line(key, asText(text)));
    writeFileSync(path, `<${root}>\n${lines.join('\n')}\n</${root}>`);
    return path;
  }
  describeStore(
    open.name,
    { describe, it },
    {
      expects: ['entriesAt', 'namesFor'],
      create: (entries) => open(save(join(folder, `${held.size}.xml`), entries)),
      reopen: (store) => open(store.name!),
      changeOutside: ({ name }, key, text) => save(name!, { ...held.get(name!), [key]: text }),
    },
  );
}

conform(appConfig, 'appSettings', (key, text) => `<add key="${asText(key)}" value="${text}"/>`);
conform(xmlFile, 'settings', (key, text) => `<${asName(key)}>${text}</${asName(key)}>`);
