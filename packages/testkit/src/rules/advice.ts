import type { StoreName, Warning } from '@confstack/core';
import { show } from '../trial/show.ts';
import type { Subject } from '../trial/subject.ts';
import { demand } from '../trial/verdict.ts';
import type { Rule } from './rule.ts';
import { awkwardTexts, isText } from './samples.ts';

function namesOf(subject: Subject, key: string): string[] {
  const got = subject.call('namesFor', key);
  const isName = (each: StoreName | undefined): boolean =>
    isText(each?.name) && ['variable', 'flag', 'key'].includes(String(each?.kind));
  demand(
    Array.isArray(got) && got.every(isName),
    'an array of { kind, name }, of the kinds variable, flag and key',
    got,
  );
  return got.map(({ name }: StoreName) => name);
}

function warningsOf(subject: Subject, ...about: [key?: string, type?: string]): Warning[] {
  const got = subject.call('warningsFor', ...about);
  const isWarning = (each: Warning | undefined): boolean =>
    isText(each?.code) && isText(each?.message) && typeof each?.key === 'string';
  demand(Array.isArray(got) && got.every(isWarning), 'an array of { code, key, message }', got);
  return got;
}

/** The members that tell a user what to write. */
export const adviceRules: readonly Rule[] = [
  {
    name: 'namesFor: any key may be asked about, set or not, with placeholders too',
    needs: ['namesFor'],
    async check(trial) {
      const subject = await trial.open({ 'db.host': 'alpha' });
      for (const key of ['db.host', 'db', 'maxSize', 'users[0].name', 'hosts.<name>.port']) {
        namesOf(subject, key);
      }
    },
  },
  {
    name: 'namesFor: two keys share no name, and none holds a value',
    needs: ['namesFor'],
    async check(trial) {
      const subject = await trial.open({ 'db.token': 'swordfish' });
      const seen = new Set<string>();
      for (const key of ['db.token', 'db.host', 'cache.host']) {
        for (const name of new Set(namesOf(subject, key))) {
          demand(!seen.has(name), 'a name that no other key has', name);
          demand(!name.includes('swordfish'), 'a name without the value', name);
          seen.add(name);
        }
      }
    },
  },
  {
    name: 'warningsFor: plain text and a missing key give none',
    needs: ['canRead', 'warningsFor'],
    async check(trial) {
      const subject = await trial.open({ 'db.host': 'alpha' });
      warningsOf(subject);
      for (const key of ['db.host', 'missing']) {
        const warnings = warningsOf(subject, key, 'string');
        demand(!warnings.length, 'no warning', warnings);
      }
    },
  },
  {
    name: 'warningsFor: none quotes a value, which may be a secret',
    needs: ['canRead', 'warningsFor'],
    async check(trial) {
      const { spaces = [], quotes = [], punctuation = [] } = awkwardTexts;
      for (const awkward of [...spaces, ...quotes, ...punctuation]) {
        const password = awkward.replace(/[a-z]+|$/i, 'swordfish');
        await trial.refuses(password, async () => {
          const subject = await trial.open({ password });
          for (const warning of warningsOf(subject, 'password', 'string')) {
            const isDiscreet = !`${warning.message} ${warning.source}`.includes('swordfish');
            demand(isDiscreet, `a warning without ${show(password)}`, warning);
          }
        });
      }
    },
  },
];
