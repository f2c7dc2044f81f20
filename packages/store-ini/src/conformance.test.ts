import { join } from 'node:path';
import type { IConfigStore } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { checkStore, describeStore } from '@confstack/testkit';
import { describe, expect, it } from 'vitest';
import { opened } from './ini.fixture.ts';
import { type IniDialect, iniFile, type IniOptions, iniString } from './index.ts';

for (const options of [{}, { parseInlineComments: true }, { dialect: 'npm' }] as IniOptions[]) {
  const paths = new WeakMap<object, string>();
  const open = (path: string) => {
    const store = iniFile(path, options);
    paths.set(store, path);
    return store;
  };
  describeStore(
    `iniFile with ${JSON.stringify(options)}`,
    { describe, it },
    {
      expects: ['entriesAt', 'namesFor', 'undoWith'],
      create(entries) {
        const path = join(scratchFolder({ 'app.ini': '; Settings\n' }), 'app.ini');
        const writer = open(path);
        for (const [key, text] of Object.entries(entries)) writer.write(key, text);
        return open(path);
      },
      reopen: (store) => open(paths.get(store)!),
      changeOutside: (store, key, text) => open(paths.get(store)!).write(key, text),
    },
  );
}

describeStore(
  'iniString',
  { describe, it },
  {
    create(entries) {
      const { store, saved } = opened('');
      for (const [key, text] of Object.entries(entries)) store.write(key, text);
      return iniString(saved());
    },
  },
);

/** The keys of the section `app`, since most programs read none outside a section. */
function inSection(store: IConfigStore): IConfigStore {
  return {
    canRead: true,
    canWrite: true,
    read: (key) => store.read(`app.${key}`),
    write: (key, text) => store.write(`app.${key}`, text),
    keys: (prefix) => store.keys!(prefix ? `app.${prefix}` : 'app'),
  };
}

const programs: IniDialect[] = [
  'git',
  'mysql',
  'php',
  'python',
  'supervisor',
  'systemd',
  'editorconfig',
  'desktop',
];
it.each(programs)(
  'the dialect %s keeps each rule, or refuses what it cannot hold',
  async (dialect) => {
    const { passed, failed } = await checkStore({
      create(entries) {
        const store = inSection(opened('', { dialect }).store);
        for (const [key, text] of Object.entries(entries)) store.write(key, text);
        return store;
      },
    });
    const refusal = /it threw ConfigError: .*(allows no such key|cannot hold a text)/;
    expect(failed.filter(({ message }) => !refusal.test(message!))).toEqual([]);
    expect(passed.length).toBeGreaterThan(failed.length);
  },
);
