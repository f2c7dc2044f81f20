import * as fs from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, expect, it } from 'vitest';
import { fileStore } from '../index.ts';
import { lineFormat } from '../line-format.fixture.ts';
import { holdThePoll, project, put, relink, rest, watched } from './watching.fixture.ts';

beforeEach(holdThePoll);

type At = (name: string) => string;
type Save = (at: At, text: string, round: number) => void;

function byRename(path: string, text: string) {
  put(`${path}.new`, text);
  fs.renameSync(`${path}.new`, path);
}
const plain: Save = (at, text) => put(at('etc/app'), text);
const linked: Save = (at, text) => {
  put(at('far/real'), text);
  fs.mkdirSync(at('etc'));
  fs.symlinkSync('../far/real', at('etc/app'));
};
const configMap: Save = (at, text) => {
  fs.mkdirSync(at('etc'), { recursive: true });
  project(at('etc'), { app: text });
};
const release: Save = (at, text, round) => {
  put(at(`release${round}/app`), text);
  relink(at(`release${round}`), at('etc'));
};

it.each<[string, Save, Save]>([
  ['a write in place', plain, plain],
  ['a save by rename', plain, (at, text) => byRename(at('etc/app'), text)],
  [
    'a save that moves the old file away first',
    plain,
    (at, text) => {
      fs.renameSync(at('etc/app'), at('etc/app~'));
      put(at('etc/app'), text);
    },
  ],
  [
    'deletion and re-creation',
    plain,
    (at, text) => {
      fs.rmSync(at('etc/app'));
      put(at('etc/app'), text);
    },
  ],
  [
    'a folder that is removed and made again',
    plain,
    (at, text) => {
      fs.rmSync(at('etc'), { recursive: true });
      put(at('etc/app'), text);
    },
  ],
  [
    'a folder that is swapped by rename',
    plain,
    (at, text, round) => {
      put(at('next/app'), text);
      fs.renameSync(at('etc'), at(`old${round}`));
      fs.renameSync(at('next'), at('etc'));
    },
  ],
  [
    'a write through another hard link',
    (at, text) => {
      put(at('etc/app'), text);
      fs.linkSync(at('etc/app'), at('twin'));
    },
    (at, text) => put(at('twin'), text),
  ],
  ["a write to a link's target", linked, (at, text) => put(at('far/real'), text)],
  ["a rename over a link's target", linked, (at, text) => byRename(at('far/real'), text)],
  [
    'a link that is pointed elsewhere, and then its new target',
    linked,
    (at, text, round) => {
      byRename(at(`far${Math.ceil(round / 2)}/real`), text);
      if (round % 2) relink(at(`far${Math.ceil(round / 2)}/real`), at('etc/app'));
    },
  ],
  ['a link to the folder that is swapped', release, release],
  ["a ConfigMap's swap of ..data", configMap, configMap],
  [
    'a write by another store',
    plain,
    (at, _, round) => fileStore(at('etc/app'), lineFormat).write('a', String(round)),
  ],
])('reloads once for %s, time after time', async (_, create, save) => {
  const folder = scratchFolder();
  const at: At = (name) => join(folder, name);
  create(at, 'a=0\n', 0);
  const { log, after } = watched(at('etc/app'));
  // The look at the start would find the first save with no event.
  await rest();
  for (const round of [1, 2, 3]) await after(() => save(at, `a=${round}\n`, round));
  await rest();
  expect(log).toEqual([1, 2, 3]);
});

it.each([
  ['the file', 'x/y/z/app'],
  ['its folders', 'x'],
])('follows an optional file that appears, and loses %s, time after time', async (_, doomed) => {
  const folder = scratchFolder();
  const path = join(folder, 'x/y/z/app');
  const { log, after } = watched(path, { optional: true });
  await rest();
  for (const round of [1, 2, 3]) {
    await after(() => put(path, `a=${round}\n`));
    await after(() => fs.rmSync(join(folder, doomed), { recursive: true }));
  }
  expect(log).toEqual([1, 0, 2, 0, 3, 0]);
});

it('follows folders that come one by one, or are made again while empty', async () => {
  const folder = scratchFolder();
  const { log, after } = watched(join(folder, 'x/y/app'), { optional: true });
  for (const name of ['x', 'x/y', 'x/y']) {
    await rest();
    fs.rmSync(join(folder, name), { recursive: true, force: true });
    fs.mkdirSync(join(folder, name));
  }
  await rest();
  await after(() => put(join(folder, 'x/y/app'), 'a=1\n'));
  expect(log).toEqual([1]);
});
