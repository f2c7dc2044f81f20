import type { Entries } from '../trial/subject.ts';
import type { Rule } from './rule.ts';
import { nested, plain, prefixes } from './samples.ts';

/** Each run starts from some entries and makes some writes, which must be all that changes. */
type Run = readonly [start: Entries, ...writes: Entries<null>[]];

const writes = (name: string, ...runs: Run[]): Rule => ({
  name,
  needs: ['canRead', 'canWrite'],
  async check(trial) {
    for (const [start, ...rounds] of runs) {
      const subject = await trial.open(start);
      const expected: Record<string, string | null> = { ...start };
      for (const [key, text] of rounds.flatMap((round) => Object.entries(round))) {
        await subject.write(key, text);
        expected[key] = text;
        subject.expect({ [key]: text });
      }
      await trial.expectSaved(subject, expected);
    }
  },
});

/** What `write` changes, and what it leaves alone. */
export const writingRules: readonly Rule[] = [
  writes('write: plain text reads back exactly, and other keys stay', [{ other: 'kept' }, plain]),
  {
    name: 'write: the new text can be read as soon as write returns',
    needs: ['canRead', 'canWrite'],
    async check(trial) {
      const subject = await trial.open({ host: 'alpha' });
      const pending = subject.call('write', 'host', 'beta');
      subject.expect({ host: 'beta' });
      await pending;
      if (subject.store.flush) await subject.call('flush');
    },
  },
  writes('write: new text replaces the old', [
    { host: 'a rather long name', other: 'kept' },
    { host: 'short' },
    { host: 'longer again' },
  ]),
  writes('write: empty text is kept, not deleted', [
    { host: 'alpha', other: 'kept' },
    { host: '', fresh: '' },
  ]),
  writes(
    'write: nested keys and list keys are kept apart',
    [{}, nested],
    [nested, { 'ports[1]': '8443', 'users[0].name': 'third' }],
  ),
  writes(
    'write: a key may be the prefix of another',
    [{}, prefixes],
    [{}, Object.fromEntries(Object.entries(prefixes).reverse())],
  ),
  writes('write: null deletes a key, which can then be set again', [
    { host: 'alpha', 'db.host': 'beta', 'db.port': '1' },
    { host: null, 'db.host': null },
    { host: 'gamma' },
  ]),
  writes('write: deleting a missing key changes nothing', [
    { host: 'alpha' },
    { port: null, 'no.such.key': null },
  ]),
  writes(
    'write: deleting a key leaves the keys below it',
    [prefixes, { log: null }],
    [nested, { db: null }],
  ),
  {
    name: 'reopen: writes and deletions last, and add no other key',
    needs: ['canRead', 'canWrite', 'reopen'],
    async check(trial) {
      const subject = await trial.open({ host: 'alpha', old: 'text', other: 'kept' });
      const changes = { host: 'beta', old: null, 'db.port': '80' };
      for (const [key, text] of Object.entries(changes)) await subject.write(key, text);
      await trial.expectSaved(subject, { ...changes, other: 'kept' }, 3);
    },
  },
];
