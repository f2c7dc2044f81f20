import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineFormat } from '../line-format.fixture.ts';
import { Document } from './document.ts';

const name = fc.constantFrom('a', 'A', 'b', 'c', 'a/b', 'a.b', 'a/#0', 'a[0]', 'a/$l', 'a/#0/b');
const value = fc.constantFrom('1', '2', 'longer', '', '{}', '#1');

test('an edited text is indexed as if it had been read afresh', () => {
  const lines = fc.array(fc.tuple(name, value), { minLength: 1, maxLength: 5 });
  const edit = fc.tuple(fc.nat(), fc.option(name, { freq: 2 }), value);
  fc.assert(
    fc.property(lines, edit, fc.boolean(), fc.boolean(), (old, change, repeats, elements) => {
      const format = {
        ...lineFormat,
        repeatsAreLists: repeats,
        parse: (...args: Parameters<typeof lineFormat.parse>) =>
          lineFormat.parse(...args).map((entry) => ({ ...entry, element: elements })),
      };
      const open = (pairs: string[][], before?: Document) =>
        new Document(pairs.map((pair) => pair.join('=')).join('\n'), format, 'app', before);
      const at = change[0] % old.length;
      const edited = old.with(at, [change[1] ?? old[at][0], change[2]]);
      expect(open(edited, open(old)).slots).toEqual(open(edited).slots);
    }),
    { numRuns: 2000 },
  );
});

test('a replaced value leaves the old document as it was, and shares the other slots', () => {
  const before = new Document('a=1\nb=2\n', lineFormat, 'app');
  const after = new Document('a=longer\nb=2\n', lineFormat, 'app', before);
  expect([before.slot('a')?.text, after.slot('a')?.text]).toEqual(['1', 'longer']);
  expect(after.slotsNotIn(before)).toEqual([after.slots[0]]);
  expect(after.slots[1]).toBe(before.slots[1]);
  expect(after.entryOf(after.slot('b'))?.offset).toBe(9);
});
