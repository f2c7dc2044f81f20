import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError } from '@confstack/core';
import { scratchFolder } from '@confstack/test-support';
import { damagedBytes } from '@confstack/test-support/damaged-bytes';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { iniFile, type IniOptions } from './index.ts';

const sample = '; é\r\n[a "b"]\nk = \'v\' ; c\nl[]=1\n  more\nm="""x\ny"""\n';
const bytes = damagedBytes(sample);

it('gives keys or a ConfigError for any bytes in a file', () => {
  const path = join(scratchFolder(), 'app.ini');
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(
      bytes,
      fc.constantFrom<IniOptions>({}, { parseInlineComments: true }, { dialect: 'npm' }),
      (content, options) => {
        writeFileSync(path, content);
        try {
          const store = iniFile(path, options);
          for (const key of store.keys!('')) outcomes.add(typeof store.read(key));
        } catch (error) {
          if (!(error instanceof ConfigError)) throw error;
          outcomes.add(error.code);
        }
      },
    ),
    { numRuns: 1000 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['string', 'SYNTAX_ERROR']));
  expect(outcomes).not.toContain('undefined');
}, 60_000);
