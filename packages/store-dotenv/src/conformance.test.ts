import { describeStore } from '@confstack/testkit';
import { describe, it } from 'vitest';
import { opened } from './dotenv.fixture.ts';
import { dotenvFile } from './index.ts';
import { toFileName } from './naming.ts';
import { spell } from './spell.ts';

for (const prefix of ['', 'APP_']) {
  function lineOf([key, text]) {
    const raw = spell(text, '', '\n');
    if (raw === undefined) throw new Error('A .env file cannot hold this text.');
    return `${prefix}${toFileName(key).replaceAll(':', '__')}=${raw}\n`;
  }
  describeStore(
    `dotenvFile with the prefix "${prefix}"`,
    { describe, it },
    {
      create: (entries) => opened(Object.entries(entries).map(lineOf).join(''), { prefix }).store,
      expects: ['entriesAt', 'namesFor', 'warningsFor', 'undoWith'],
      reopen: (store) => dotenvFile(store.name, { prefix }),
      changeOutside: (store, key, text) => dotenvFile(store.name, { prefix }).write(key, text),
    },
  );
}
