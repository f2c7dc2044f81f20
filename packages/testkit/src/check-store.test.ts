import { runInNewContext } from 'node:vm';
import { KeyMap } from '@confstack/core';
import { expect, it } from 'vitest';
import { checkStore } from './index.ts';
import { modelOptions } from './model-store.fixture.ts';
import { rules } from './rules/all.ts';

const mapStore = (spell) => (entries) => {
  const map = new Map(Object.entries(entries).map(([key, text]) => [spell(key), text]));
  return {
    canRead: true,
    canWrite: true,
    read: (key) => map.get(spell(key)),
    write: (key, text) => void (text === null ? map.delete(spell(key)) : map.set(spell(key), text)),
  };
};
const refuse = () => {
  throw new Error('refused');
};

it.each([
  ['four members over a Map', { create: mapStore((key) => key.toLowerCase()) }],
  [
    'a case-sensitive store, with the waiver',
    { create: mapStore((key) => key), caseSensitive: true },
  ],
  [
    'a read-only store that throws',
    modelOptions(() => ({ canWrite: false, write: refuse, writeMany: refuse })),
  ],
  [
    'a store that keeps its own data under the names of optional members',
    modelOptions(() => ({ entries: new Map(), names: [], warnings: [], nested: {} })),
  ],
  ['a write-only store', modelOptions(() => ({ canRead: false, read: refuse }))],
  [
    'keys in upper case',
    modelOptions((_, good) => ({
      keys: (prefix) => good.keys(prefix).map((key) => key.toUpperCase()),
    })),
  ],
  [
    "events in the source's spelling",
    modelOptions((_, good) => ({
      announce: ({ keys }) =>
        good.announce({ keys: keys?.map((key) => key.toUpperCase().replaceAll('.', '__')) }),
    })),
  ],
  [
    'a remote store, empty until load and saved by flush',
    modelOptions((store, good) => {
      const queue: any[] = [];
      return {
        texts: new KeyMap(),
        load: async () => good.reload(),
        write(key, text) {
          store.texts.set(key, text);
          queue.push([key, text]);
          store.announce({ keys: [key] });
        },
        flush: async () => queue.splice(0).forEach(([key, text]) => store.source.set(key, text)),
      };
    }),
  ],
])('passes %s', async (_, options) => {
  const { passed, failed, skipped } = await checkStore(options);
  expect(failed).toEqual([]);
  expect(passed.length + skipped.length).toBe(rules.length);
  expect(skipped.every(({ message }) => message)).toBe(true);
});

it('says the rule, what was done and what came back', async () => {
  const { failed } = await checkStore({ create: mapStore((key) => key) });
  expect(failed[0]).toEqual({
    rule: 'letter case: a key is found in any case',
    message: [
      'Rule:     letter case: a key is found in any case',
      'Done:     create({ "Server.Host": "Alpha", "port": "80" })',
      '          read("server.host")',
      'Expected: "Alpha"',
      'Got:      undefined',
    ].join('\n'),
  });
});

it('shows the message of an error from another realm', async () => {
  const { failed } = await checkStore({
    create: () => runInNewContext('throw new Error("no disk")'),
  });
  expect(failed[0].message).toContain('it threw Error: no disk');
});

it('fails every rule that waits for a flush that never settles', async () => {
  const options = modelOptions(() => ({ flush: () => new Promise(() => {}) }));
  expect((await checkStore({ ...options, timeout: 1 })).failed).toContainEqual({
    rule: 'write: the new text can be read as soon as write returns',
    message: expect.stringContaining('flush to settle within 1 ms'),
  });
});

it('fails a prefix that is not text', async () => {
  const { failed } = await checkStore(modelOptions(() => ({ prefix: true })));
  expect(failed[0].message).toContain('prefix to be a string');
});

it('fails, and does not only skip, when an expected member is lost', async () => {
  const options = modelOptions(() => ({ namesFor: undefined }));
  const { failed } = await checkStore({ ...options, expects: ['keys', 'namesFor'] });
  expect(failed.map(({ message }) => message)).toEqual([
    expect.stringContaining('the store has no names'),
  ]);
});

it('lists what a store refused', async () => {
  expect((await checkStore(modelOptions())).passed).toContainEqual({
    rule: 'write: text with line breaks is kept exactly, or refused',
    message: 'refused "a\\u0000b"',
  });
});

it.each([
  ['plain text', () => ({ write: refuse }), /^write: plain text/],
  [
    'after changing something',
    (_, good) => ({
      write: (key, text) => (good.write(key, text), text?.includes(';') && refuse()),
    }),
    /^write: text with punctuation/,
  ],
])('fails a store that refuses %s', async (_, fault, rule) => {
  expect((await checkStore(modelOptions(fault))).failed[0].rule).toMatch(rule);
});

it('disposes every store that it made, also after a failure', async () => {
  const open = new Set();
  const { failed } = await checkStore(
    modelOptions((store) => {
      open.add(store);
      return { read: () => 'wrong', dispose: () => void open.delete(store) };
    }),
  );
  expect(failed).not.toEqual([]);
  expect(open.size).toBe(0);
});

it.each([refuse, () => undefined])(
  'fails every rule if create gives no store (%#)',
  async (create) => {
    expect((await checkStore({ create })).failed).toHaveLength(rules.length);
  },
);

it.each([
  [undefined, 'need create'],
  [{ create: refuse, reOpen: refuse }, 'reOpen is not an option'],
  [{ create: refuse, timeout: 0 }, 'timeout must be from 1'],
  [{ create: refuse, timeout: NaN }, 'timeout must be from 1'],
  [{ create: refuse, timeout: Infinity }, 'timeout must be from 1'],
  [{ create: refuse, expects: ['key'] }, 'expects cannot name key'],
  [{ create: refuse, expects: 'keys' }, 'expects must be a list'],
  [{ create: refuse, reopen: true }, 'reopen must be a function'],
])('refuses wrong options (%#)', async (options, message) => {
  await expect(checkStore(options)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining(message),
  });
});
