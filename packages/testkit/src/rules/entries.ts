import {
  joinKey,
  keysAbove,
  looseKey,
  normalizeKey,
  restOfKey,
  splitKey,
  type StoreEntry,
} from '@confstack/core';
import { show } from '../trial/show.ts';
import { isLength, type Subject } from '../trial/subject.ts';
import type { Trial } from '../trial/trial.ts';
import { demand, Skip } from '../trial/verdict.ts';
import type { Need, Rule } from './rule.ts';
import { change, nested, plain, prefixes } from './samples.ts';

const needs: Need[] = ['canRead', 'entriesAt'];

const VALUE_KINDS = ['text', 'number', 'boolean'];
const KINDS = [...VALUE_KINDS, 'null', 'list', 'object'];

const sameLists = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** `entriesAt(prefix)`, once each of them has been found well formed and in its place. */
function entriesOf(subject: Subject, prefix: string): readonly StoreEntry[] {
  const got = subject.call('entriesAt', prefix);
  demand(Array.isArray(got), 'an array of entries', got);
  const entries = got as readonly StoreEntry[];
  for (const entry of entries) {
    const isFormed = typeof entry?.key === 'string' && KINDS.includes(entry.kind);
    demand(isFormed, `a key, and one of the kinds ${KINDS.join(', ')}`, entry);
    const { key, path, kind, text, length, source } = entry;
    demand(
      typeof text === (VALUE_KINDS.includes(kind) ? 'string' : 'undefined'),
      `text for the kinds ${VALUE_KINDS.join(', ')}, and for no other`,
      entry,
    );
    demand(kind !== 'list' || Number.isInteger(length), 'the length of a list', entry);
    demand(typeof (source ?? '') === 'string', 'a source that is text, or none', entry);
    demand(
      !path || normalizeKey(joinKey(path)) === normalizeKey(key),
      'a path that joins to the key',
      entry,
    );
    const start = keysAbove(key)[keysAbove(prefix).length] ?? key;
    demand(
      !prefix || looseKey(start) === looseKey(prefix),
      `only whole keys at or below ${show(prefix)}`,
      entry,
    );
  }
  return entries;
}

/** Checks that the texts of `entriesAt(prefix)` are those that `keys` and `read` give. */
function expectAgreement(subject: Subject, prefix: string): void {
  const line = (rest: string, text: unknown): string => `${normalizeKey(rest)}=${String(text)}`;
  const wanted = (subject.call('keys', prefix) as string[])
    .filter((rest) => !isLength(rest))
    .map((rest) => {
      const key = joinKey([...splitKey(prefix), ...splitKey(rest)]);
      return line(rest, subject.store.read(key));
    });
  const listed = entriesOf(subject, prefix).flatMap(({ key, text }) => {
    const rest = restOfKey(key, prefix);
    return text === undefined || !rest || isLength(rest) ? [] : line(rest, text);
  });
  demand(sameLists(listed.sort(), wanted.sort()), `as keys and read say, ${show(wanted)}`, listed);
}

/** Checks that the entry with exactly `path` has `text`, or for `undefined` that there is none. */
function expectAt(subject: Subject, path: readonly string[], text: string | undefined): void {
  const entries = entriesOf(subject, '');
  const found = entries.find((entry) => sameLists(entry.path ?? splitKey(entry.key), path));
  const expected = text === undefined ? 'no entry' : `the text ${show(text)}`;
  demand(found?.text === text, `${expected} at the path ${show(path)}`, entries);
}

/** A store with the names `Proxy` and `proxy`, and the path above them, if it lists both. */
async function openTwins(trial: Trial): Promise<{ subject: Subject; above: string[] }> {
  const twins = { Proxy: 'first', proxy: 'second' };
  const above = trial.options.createTree ? ['vars'] : [];
  let subject!: Subject;
  let listed = 0;
  await trial.refuses('proxy', async () => {
    subject = await (above.length ? trial.openTree({ vars: twins }) : trial.open(twins));
    listed = entriesOf(subject, '').filter(({ key }) => /proxy$/i.test(key)).length;
  });
  if (listed < 2) throw new Skip('the store lists no names that differ only in letter case');
  return { subject, above };
}

/** What `entriesAt` lists. */
export const entriesRules: readonly Rule[] = [
  {
    name: 'entriesAt: they agree with keys and read',
    needs,
    async check(trial) {
      expectAgreement(await trial.open({}), '');
      const subject = await trial.open({ ...nested, ...plain, empty: '' });
      for (const prefix of ['', 'db', 'db.pool', 'ports', 'users', 'users[1]', 'none']) {
        expectAgreement(subject, prefix);
      }
      if (!trial.options.caseSensitive) expectAgreement(subject, 'DB.Pool');
    },
  },
  {
    name: 'entriesAt: a prefix matches whole segments, and its own entry is listed',
    needs,
    async check(trial) {
      const subject = await trial.open(prefixes);
      for (const prefix of ['lo', 'log', 'log.level', 'logo']) {
        expectAgreement(subject, prefix);
        const own = entriesOf(subject, prefix).flatMap(({ key, text }) =>
          restOfKey(key, prefix) ? [] : (text ?? []),
        );
        const wanted = [prefixes[prefix] ?? []].flat();
        demand(sameLists(own, wanted), `the texts ${show(wanted)} at the prefix itself`, own);
      }
    },
  },
  {
    name: 'entriesAt: they follow writes and deletions',
    needs: [...needs, 'canWrite'],
    async check(trial) {
      const subject = await trial.open({ 'db.host': 'alpha', 'db.user': 'admin' });
      expectAgreement(subject, 'db');
      await subject.write('db.port', '80');
      await subject.write('db.host', 'beta');
      await subject.write('db.user', null);
      for (const prefix of ['db', '']) expectAgreement(subject, prefix);
    },
  },
  {
    name: 'entriesAt: a tree gives its kinds and whole names, parents first',
    needs: [...needs, 'createTree'],
    async check(trial) {
      const subject = await trial.openTree({
        app: { zip: '80', port: 80, on: true, tags: ['a'], none: {}, 'a.example': { x: 'y' } },
        other: 'text',
      });
      const wanted = [
        [['app'], 'object'],
        [['app', 'zip'], 'text', '80'],
        [['app', 'port'], 'number', '80'],
        [['app', 'on'], 'boolean', 'true'],
        [['app', 'tags'], 'list', 1],
        [['app', 'tags', 0], 'text', 'a'],
        [['app', 'none'], 'object'],
        [['app', 'a.example'], 'object'],
        [['app', 'a.example', 'x'], 'text', 'y'],
      ];
      const got = entriesOf(subject, 'app').map(({ path, kind, text, length }) =>
        [path, kind, text ?? length].filter((part) => part !== undefined),
      );
      demand(sameLists(got, wanted), show(wanted), got);
      expectAgreement(subject, 'app');
    },
  },
  {
    name: 'keepsPaths: a name with dots that is written stays one name',
    needs: [...needs, 'keepsPaths', 'canWrite', 'writeMany'],
    async check(trial) {
      const subject = await trial.open({});
      const path = ['hosts', 'a.example', 'port'];
      await subject.writeMany([change(joinKey(path), 'http', { path })]);
      expectAt(subject, path, 'http');
      if (trial.options.reopen) expectAt(await trial.reopen(subject), path, 'http');
    },
  },
  {
    name: 'entriesAt: names that differ only in letter case each have their own text',
    needs,
    async check(trial) {
      const { subject, above } = await openTwins(trial);
      expectAt(subject, [...above, 'Proxy'], 'first');
      expectAt(subject, [...above, 'proxy'], 'second');
    },
  },
  {
    name: 'writeMany: an exact change leaves the twin of its name alone, or is refused',
    needs: [...needs, 'canWrite', 'writeMany'],
    async check(trial) {
      for (const name of ['Proxy', 'proxy']) {
        for (const text of ['third', null]) {
          const { subject, above } = await openTwins(trial);
          const exact = change(joinKey([...above, name]), text, { exact: true });
          const isRefused = await trial.refuses(name, () => subject.writeMany([exact]));
          const wanted = { Proxy: 'first', proxy: 'second', ...(!isRefused && { [name]: text }) };
          const saved = trial.options.reopen ? [await trial.reopen(subject)] : [];
          for (const copy of [subject, ...saved]) {
            for (const [twin, held] of Object.entries<string | null>(wanted)) {
              expectAt(copy, [...above, twin], held ?? undefined);
            }
          }
        }
      }
    },
  },
];
