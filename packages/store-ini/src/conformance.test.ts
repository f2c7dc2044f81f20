import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, it } from 'vitest';
import { opened } from './ini.fixture.ts';
import { iniFile, type IniOptions, iniString } from './index.ts';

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
