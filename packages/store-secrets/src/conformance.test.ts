import { dirname } from 'node:path';
import type { IConfigStore } from '@confstack/core';
import { describeStore } from '@confstack/testkit';
import { describe, it } from 'vitest';
import { userSecrets } from './index.ts';
import { isolateEnvironment, vault } from './secrets.fixture.ts';

isolateEnvironment();

for (const writable of [true, false]) {
  const again = (store: IConfigStore, writable: boolean) =>
    userSecrets('app', { directory: dirname(store.name!), writable });
  describeStore(
    `userSecrets with writable: ${writable}`,
    { describe, it },
    {
      expects: writable ? ['entriesAt', 'namesFor', 'undoWith'] : ['entriesAt', 'namesFor'],
      create: (entries) => vault(entries).open({ writable }),
      reopen: (store) => again(store, writable),
      changeOutside: (store, key, text) => again(store, true).write(key, text),
    },
  );
}
