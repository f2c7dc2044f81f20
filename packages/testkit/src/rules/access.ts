import { Breach, demand } from '../trial/verdict.ts';
import { unmetNeed, type Rule } from './rule.ts';
import { change, plain } from './samples.ts';

const methods = [
  'locate',
  'subscribe',
  'keys',
  'prepare',
  'writeMany',
  'reload',
  'dispose',
  'load',
  'flush',
] as const;

/** The members of a store, and what `canRead` and `canWrite` promise. */
export const accessRules: readonly Rule[] = [
  {
    name: 'members: the four are there, and every member has its type',
    needs: [],
    async check(trial) {
      const { store } = await trial.open({});
      const expectType = (name: keyof typeof store, type: string): void =>
        demand(typeof store[name] === type, `${name} to be a ${type}`, store[name]);
      expectType('canRead', 'boolean');
      expectType('canWrite', 'boolean');
      expectType('read', 'function');
      expectType('write', 'function');
      if (store.secret !== undefined) expectType('secret', 'boolean');
      if (store.prefix !== undefined) expectType('prefix', 'string');
      for (const name of methods) if (store[name] !== undefined) expectType(name, 'function');
      demand(store.canRead || store.canWrite, 'canRead or canWrite to be true', {
        canRead: false,
        canWrite: false,
      });
    },
  },
  {
    name: 'expects: the store has every ability that the suite names',
    needs: ['expects'],
    async check(trial) {
      const subject = await trial.open({});
      for (const ability of trial.options.expects ?? []) {
        const need = ability === 'undoWith' ? 'writeMany' : ability;
        const unmet = unmetNeed([need], subject.store, trial.options);
        if (unmet) throw new Breach(`a store with ${ability}`, unmet);
        if (ability === 'undoWith' && !(await subject.writeUndoably([change('host', 'alpha')]))) {
          throw new Breach('writeMany to call undoWith', 'no call');
        }
      }
    },
  },
  {
    name: 'read-only: a write changes nothing',
    needs: ['canRead', 'readOnly'],
    async check(trial) {
      const subject = await trial.open({ host: 'alpha' });
      // Throwing and doing nothing are both right.
      const ignore = (): void => {};
      for (const [key, text] of [
        ['host', 'beta'],
        ['port', '80'],
        ['host', null],
      ] as const) {
        await subject.write(key, text).catch(ignore);
        if (subject.store.writeMany) await subject.writeMany([change(key, text)]).catch(ignore);
        await trial.expectSaved(subject, { host: 'alpha', port: null });
      }
    },
  },
  {
    name: 'write-only: writes and deletions are taken',
    needs: ['canWrite', 'writeOnly'],
    async check(trial) {
      const subject = await trial.open({ old: 'text' });
      for (const [key, text] of Object.entries(plain)) await subject.write(key, text);
      await subject.write('old', null);
      if (!trial.options.reopen) return;
      const reopened = await trial.reopen(subject);
      if (reopened.store.canRead) reopened.expect({ ...plain, old: null });
    },
  },
];
