import { demand } from '../trial/verdict.ts';
import type { Rule } from './rule.ts';
import { isText } from './samples.ts';

/** The members whose text goes into errors and reports. */
export const namingRules: readonly Rule[] = [
  {
    name: 'name: it is text that is not empty',
    needs: ['name'],
    async check(trial) {
      const { name } = (await trial.open({})).store;
      demand(isText(name), 'name to be text, such as "app.ini"', name);
    },
  },
  {
    name: 'locate: a key that is there has a place',
    needs: ['canRead', 'locate'],
    async check(trial) {
      const subject = await trial.open({ 'db.host': 'alpha' });
      for (const key of trial.options.caseSensitive ? ['db.host'] : ['db.host', 'DB.Host']) {
        const place = subject.call('locate', key);
        demand(isText(place), 'a place, such as "app.ini:12"', place);
      }
    },
  },
  {
    name: 'locate: a missing key is no error',
    needs: ['canRead', 'locate'],
    async check(trial) {
      const place = (await trial.open({ host: 'alpha' })).call('locate', 'no.such.key') ?? null;
      demand(place === null || isText(place), 'null, undefined or a place', place);
    },
  },
  {
    name: 'secret: name and locate give no value away',
    needs: ['canRead', 'secret'],
    async check(trial) {
      const subject = await trial.open({ token: 'swordfish' });
      const { name, locate } = subject.store;
      for (const shown of [name, locate && subject.call('locate', 'token')]) {
        demand(!String(shown).includes('swordfish'), 'a name and a place without the value', shown);
      }
    },
  },
];
