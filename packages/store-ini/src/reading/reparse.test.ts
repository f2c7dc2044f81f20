import type { FormatContext } from '@confstack/store-file';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { iniFormat } from '../ini-store.ts';
import type { IniOptions } from '../options.ts';

const fail = (): never => {
  throw new SyntaxError();
};
const context: FormatContext = { eol: '\n', fail, refuse: fail };
const lines = ['k=v', 'k: v', 'k', 'k=', 'k[]=v', 'k=null', 'k="""\nv"""', '[s]', '[t]', '; c', ''];
const line = fc.tuple(fc.constantFrom('', '', ' ', '\t'), fc.constantFrom(...lines, '!include x'));
const text = fc
  .tuple(fc.array(line, { minLength: 6, maxLength: 14 }), fc.constantFrom('\n', '\r\n', '\r'))
  .map(([all, eol]) => all.map((parts) => parts.join('')).join(eol));
const inserted = fc.string({ unit: fc.constantFrom(...'kv=; \n\r', '"""', '[u]\n'), maxLength: 3 });

function outcomeOf(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError) return 'syntax error';
    throw error;
  }
}

it.each<IniOptions>([{}, { parseInlineComments: true }, { dialect: 'npm' }])(
  'reading only around any splice gives what reading everything does, with %j',
  (options) => {
    const format = iniFormat(options);
    let answered = 0;
    fc.assert(
      fc.property(text, fc.nat(), fc.nat(8), inserted, (before, pick, length, text) => {
        const entries: any = outcomeOf(() => format.parse(before, context));
        if (entries === 'syntax error') return;
        const start = pick % (before.length + 1);
        const splice = { start, end: Math.min(start + length, before.length), text };
        const after = before.slice(0, start) + text + before.slice(splice.end);
        const quick = outcomeOf(() => format.reparse!(after, entries, splice, context));
        if (!quick) return;
        answered++;
        expect(quick).toEqual(outcomeOf(() => format.parse(after, context)));
        expect(entries).toEqual(format.parse(before, context));
      }),
      { numRuns: Number(process.env.RUNS ?? 2000) },
    );
    expect(answered).toBeGreaterThan(400);
  },
);
