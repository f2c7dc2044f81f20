import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { dotenvFile } from '@confstack/store-dotenv';
import { hasProgram, scratchFolder } from '@confstack/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const require = createRequire(new URL('../../packages/store-dotenv/', import.meta.url));
const dotenv = require('dotenv') as { parse(text: Buffer): Record<string, string> };

/** What may stand after a name before the write. `undefined` makes the variable new. */
const oldLine = fc.constantFrom(
  undefined,
  ...[
    '',
    ' ',
    'old',
    'old#tail',
    '#tail',
    'old # why',
    ' # why',
    '"old"',
    '"o"#c',
    "'o\nld'",
    '`o`',
  ],
);
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''));
const harmless = [...'an \t\n#=:~*?!&;|<>(){}[]é😀'];
const expanding = ['$', '$a', '${a}', '$(a)', '`', '"', '\\a', '\\n', '\\\\a', '\\$'];

/** A file in which 1,500 variables were set to such texts, and those texts by name. */
function written(text: fc.Arbitrary<string>): { path: string; wanted: Record<string, string> } {
  const cases = fc.sample(fc.tuple(oldLine, fc.constantFrom('', 'export ', '\u200b'), text), {
    seed: 12,
    numRuns: 1500,
  });
  const lines = cases.map(([old, start], at) =>
    old === undefined ? '' : `${start}V${at}=${old}\n`,
  );
  const path = join(scratchFolder({ '.env': lines.join('') }), '.env');
  const wanted = Object.fromEntries(cases.map(([, , each], at) => [`V${at}`, each]));
  dotenvFile(path).writeMany!(
    Object.entries(wanted).map(([key, each]) => ({ key, path: [key], text: each, type: 'string' })),
  );
  return { path, wanted };
}

const portable = fc.oneof(textOf([...harmless, ...expanding]), textOf([...harmless, "'", '\\d']));

it('writes what dotenv reads, also where no spelling serves a shell', () => {
  const awkward = textOf([...'a \'"$\\']).map((text) => `a${text}a`);
  const { path, wanted } = written(fc.oneof(portable, awkward, textOf([...'a#\r\n'])));
  expect(dotenv.parse(readFileSync(path))).toEqual(wanted);
});

it.skipIf(!hasProgram('bash'))('writes what bash reads', () => {
  const { path, wanted } = written(portable);
  const script = 'set -ae; . "$1"; shift; for name; do printf "%s\\0" "${!name}"; done';
  const output = execFileSync('bash', ['-c', script, 'bash', path, ...Object.keys(wanted)], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  expect(output.split('\0').slice(0, -1)).toEqual(Object.values(wanted));
});
