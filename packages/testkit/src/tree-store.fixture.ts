import { joinKey, KeyMap, keysAbove } from '@confstack/core';
import type { Fault } from './model-store.fixture.ts';

function* walk(value, path: (string | number)[]) {
  const place = { key: joinKey(path), path };
  if (typeof value !== 'object') {
    yield { ...place, kind: typeof value === 'string' ? 'text' : typeof value, text: `${value}` };
    return;
  }
  const isList = Array.isArray(value);
  yield isList ? { ...place, kind: 'list', length: value.length } : { ...place, kind: 'object' };
  for (const [name, member] of isList ? value.entries() : Object.entries(value)) {
    yield* walk(member, [...path, name]);
  }
}

/** Enough of a store over nested objects for the rules on trees. Its every change is exact. */
function treeStore(tree): any {
  const all = () => [...walk(tree, [])].slice(1);
  const texts = () => new KeyMap(all().map(({ key, text }) => [key, text ?? null]));
  return {
    canRead: true,
    canWrite: true,
    keepsPaths: true,
    read: (key) => texts().get(key),
    keys: (prefix) => texts().keys(prefix),
    entriesAt: (prefix) => all().filter(({ key }) => ['', key, ...keysAbove(key)].includes(prefix)),
    writeMany(changes) {
      for (const { path, text } of changes) {
        const parent = path.slice(0, -1).reduce((node, name) => (node[name] ??= {}), tree);
        if (text === null) delete parent[path.at(-1)];
        else parent[path.at(-1)] = text;
      }
    },
  };
}

/** Options for the tree store with `fault` built in. */
export function treeOptions(fault: Fault = () => ({})) {
  const open = (tree) => {
    const store = treeStore(tree);
    return Object.assign(store, fault(store, { ...store }));
  };
  return { create: open, createTree: open };
}

const describes =
  (alter): Fault =>
  (_, good) => ({
    entriesAt: (prefix) =>
      good.entriesAt(prefix).map((entry) => ({ ...entry, ...alter(entry, good) })),
  });
const writesAt =
  (pathOf): Fault =>
  (_, good) => ({
    writeMany: (changes) => good.writeMany(changes.map((one) => ({ ...one, path: pathOf(one) }))),
  });

/** For each rule on trees, a mistake that it exists to catch. */
export const treeFaults: Record<string, Fault> = {
  'entriesAt: a tree gives its kinds and whole names, parents first': describes(
    ({ kind }) => kind === 'number' && { kind: 'text' },
  ),
  'keepsPaths: a name with dots that is written stays one name': writesAt(({ key }) =>
    key.split('.'),
  ),
  'entriesAt: names that differ only in letter case each have their own text': describes(
    ({ key }, good) => ({ text: good.read(key) }),
  ),
  'writeMany: an exact change leaves the twin of its name alone, or is refused': writesAt(
    ({ path }) => path.map((name) => name.toLowerCase()),
  ),
};
