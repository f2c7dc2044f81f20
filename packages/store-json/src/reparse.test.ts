import type { FormatContext } from '@confstack/store-file';
import { expect, it } from 'vitest';
import { jsonFormat } from './json-format.ts';
import { reparse } from './reparse.ts';

const { parse } = jsonFormat('json');
const fail = (): never => {
  throw new SyntaxError();
};
const context: FormatContext = { eol: '\n', fail, refuse: fail };
// It has a hidden duplicate, and values that touch a comment, a comma and a bracket.
const before = '{"a":{"x":1},"b":"s"/*c*/,\n"a":[true,null,{"c":-2.5}],"d":{},"e":0//\n,}';
const singles = ['1', '-0.50e3', '"x\\n"', '""', 'false'];
const others = ['null', '', ' 1', '1 ', '01', '1.', '"', 'tru', '1,"z":2', '[]', '{}', '1//', '-'];

it('reading only a new single value gives what reading everything does', () => {
  const entries = parse(before, context);
  let answered = 0;
  for (let start = 0; start <= before.length; start++) {
    for (let end = start; end <= before.length; end++) {
      for (const text of [...singles, ...others]) {
        const after = before.slice(0, start) + text + before.slice(end);
        const quick = reparse(after, entries, { start, end, text });
        if (!quick) continue;
        answered++;
        expect(quick).toEqual(parse(after, context));
      }
    }
  }
  expect(answered).toBe(5 * singles.length);
  expect(entries).toEqual(parse(before, context));
});
