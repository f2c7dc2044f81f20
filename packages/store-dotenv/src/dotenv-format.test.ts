import { thrownBy } from '@confstack/test-support';
import { parse as dotenv } from 'dotenv';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyChanges } from './apply-changes.ts';
import { variablesOf } from './variables.ts';

const read = (text) =>
  Object.fromEntries(variablesOf(text, '.env').entries.map(({ path, text }) => [path[0], text]));
const textOf = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 8 }).map((all) => all.join(''));
const anyText = textOf(...'an \t#=:$é"\'`\\\n\r\u2028\u00a0', '\r\n', '\\n', '${A}', '\nB=');
const quoted = (quote) =>
  textOf(...'an #=\n', '\r\n', '\\n', '\\r', `\\${quote}x`).map((text) => quote + text + quote);
const fileOf = (value) =>
  fc
    .array(
      fc.tuple(
        fc.constantFrom('', ' ', 'export ', '# note\n', '\n'),
        fc.constantFrom('A', 'a', 'B', 'c.d-e', 'export'),
        fc.constantFrom('=', ' = ', ': '),
        value,
        fc.constantFrom('', ' ', " # it's", '#"'),
        fc.constantFrom('\n', '\r\n', '\r'),
      ),
      { maxLength: 4 },
    )
    .map((lines) => lines.flat().join(''));
const soundFile = fileOf(fc.oneof(textOf(...'an =:$\\', 'x"', "x'"), ...[...'"\'`'].map(quoted)));

it('reads a well-formed file as dotenv does', () => {
  fc.assert(
    fc.property(soundFile, (text) => void expect(read(text)).toEqual(dotenv(text))),
    { numRuns: 2000 },
  );
});

it('reads any other text as dotenv does, or refuses it', () => {
  const outcome = (text) => {
    try {
      return read(text);
    } catch (error) {
      return error.code;
    }
  };
  fc.assert(
    fc.property(
      fileOf(anyText),
      (text) => void expect([dotenv(text), 'SYNTAX_ERROR']).toContainEqual(outcome(text)),
    ),
    { numRuns: 4000 },
  );
});

it('writes what dotenv reads back with the rest unchanged, or refuses an awkward text', () => {
  fc.assert(
    fc.property(soundFile, fc.option(anyText), (before, text) => {
      let after;
      try {
        after = applyChanges(
          variablesOf(before, '.env'),
          [{ key: 'b', text }],
          { prefix: '', aliases: {}, settings: [] },
          '.env',
        );
      } catch (error) {
        expect(error.code).toBe('CANNOT_STORE');
        expect(text).toMatch(/["\\]/);
        return;
      }
      expect(dotenv(after.variables.text)).toEqual({ ...dotenv(before), B: text ?? undefined });
    }),
    { numRuns: 2000 },
  );
});

it.each([
  ['A=${B} $C', '${B} $C'],
  ['A="{"a":1}"', '{"a":1}'],
  ['A="a b" c', '"a b" c'],
  ['A=a#b', 'a'],
  ["A='C:\\new\\'", 'C:\\new\\'],
])('%s is %s', (text, A) => expect(read(text)).toEqual({ A }));

it.each([
  ['A=1\nswordfish', '2:10'],
  ['A="swordfish\nB="x"', '1:3'],
  ["A='it's #swordfish'", '1:3'],
  ['A="a\r\nb"\r\nMY KEY=swordfish', '3:3'],
  ['export A', '1:9'],
  ['A:swordfish', '1:2'],
  ['=swordfish', '1:1'],
  ['A=\n"swordfish"', '2:1'],
  ['# a\u2028B=swordfish', '1:4'],
])('%j is an error at %s that quotes nothing', (text, place) => {
  const error = thrownBy(() => read(text));
  expect(error).toMatchObject({ code: 'SYNTAX_ERROR', problems: [{ source: `.env:${place}` }] });
  expect(error.message).not.toContain('swordfish');
});
