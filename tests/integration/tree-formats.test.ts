import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ConfigurationBuilder, int, joinKey, type StoreChange } from '@confstack/core';
import { jsonFile } from '@confstack/store-json';
import { yamlFile } from '@confstack/store-yaml';

type Path = (string | number)[];

const set = (path: Path, text: string | null, type = 'string'): StoreChange => ({
  key: joinKey(path),
  path,
  text,
  type,
});
const remove = (...path: Path): StoreChange => ({ ...set(path, null, 'entry'), below: true });

describe.each([jsonFile, yamlFile])('%o', (factory) => {
  function open(data: unknown) {
    const path = join(scratchFolder({ app: JSON.stringify(data, null, 2) }), 'app');
    return { store: factory(path) };
  }
  const contentOf = ({ store }: ReturnType<typeof open>) =>
    store.entriesAt!('').map(({ path, kind, text }) => [path, kind, text]);

  // prettier-ignore
  it.each<[string, unknown, StoreChange, unknown]>([
    ['makes a number text', { a: 8080 }, set(['a'], '8080', 'text'), { a: '8080' }],
    ['makes text a number', { a: '8080' }, set(['a'], '8080', 'number'), { a: 8080 }],
    ['makes text a boolean', { a: 'true' }, set(['a'], 'true', 'boolean'), { a: true }],
    ['keeps a number for a string setting', { a: 1 }, set(['a'], '2'), { a: 2 }],
    ['removes a null', { a: null, b: 1 }, remove('a'), { b: 1 }],
    ['keeps a null on a plain delete', { a: null }, set(['a'], null), { a: null }],
    ['removes a null element', { a: [null, 1] }, remove('a', 0), { a: [1] }],
    ['removes a last element, and no null before it', { a: [null, 1] }, remove('a', 1), { a: [null] }],
    ['moves later elements up', { a: [{ b: 1 }, [2], { c: null }] }, remove('a', 0), { a: [[2], { c: null }] }],
    ['removes the only element', { a: [[1]] }, remove('a', 0, 0), { a: [[]] }],
    ['removes nothing past the end', { a: [1] }, remove('a', 1), { a: [1] }],
    ['removes from one of two twins', { a: [1, 2], A: [3, 4] }, { ...remove('a', 0), exact: true }, { a: [2], A: [3, 4] }],
    ['writes a name with dots whole', { p: { x: 1 } }, set(['p', 'a.io/b'], 'y'), { p: { x: 1, 'a.io/b': 'y' } }],
    ['writes it whole into a new object', { x: 1 }, set(['p', 'a.io/b'], 'y'), { x: 1, p: { 'a.io/b': 'y' } }],
  ])('%s', (_, before, change, after) => {
    const file = open(before);
    file.store.writeMany!([change]);
    expect(contentOf(file)).toEqual(contentOf(open(after)));
  });

  it('reads a setting whose name has a zero-width space before it', () => {
    const { store } = open({ '\u200bdb': { '\u200bport': 5 } });
    const config = new ConfigurationBuilder({ db: { port: int() } }).use(store).build();
    expect([config.db.port, store.read('\u200bdb.\u200bport')]).toEqual([5, '5']);
  });

  it('makes of a batch what its changes make one by one', () => {
    const name = fc.constantFrom('a', 'b', 'B', 'c', 'd');
    const path = fc.tuple(name, fc.array(fc.oneof(name, fc.nat(2)), { maxLength: 2 }));
    const change = fc
      .tuple(path, fc.constantFrom('1', 'x', null))
      .map(([[first, rest], text]) => set([first, ...rest], text));
    const data = { a: { b: 1, c: [1, { d: 2 }] }, b: null, c: [] };
    const readAll = ({ store }: ReturnType<typeof open>) =>
      Object.fromEntries(store.keys!('').map((key) => [key, store.read(key)]));
    fc.assert(
      fc.property(fc.array(change, { maxLength: 6 }), (changes) => {
        const [together, apart] = [open(data), open(data)];
        together.store.writeMany!(changes);
        for (const one of changes) apart.store.writeMany!([one]);
        expect(readAll(together)).toEqual(readAll(apart));
      }),
      { numRuns: 150, seed: 12 },
    );
  }, 60_000);
});
