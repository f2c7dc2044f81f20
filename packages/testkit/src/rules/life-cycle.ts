import { isPromise } from '../trial/show.ts';
import { demand } from '../trial/verdict.ts';
import type { Rule } from './rule.ts';

const entries = { host: 'alpha', 'db.port': '80' };

/** The members that confstack calls as it builds, reloads and disposes a configuration. */
export const lifeCycleRules: readonly Rule[] = [
  {
    name: 'prepare: calls add up, and declared keys keep their text',
    needs: ['canRead', 'prepare'],
    async check(trial) {
      const subject = await trial.open(entries);
      subject.call('prepare', [
        { key: 'host', type: 'string' },
        { key: 'db.port', type: 'int' },
      ]);
      subject.expect(entries);
      subject.call('prepare', [
        { key: 'verbose', type: 'bool' },
        { key: 'users', type: 'list' },
        { key: 'users[*].name', type: 'string' },
        { key: 'limits', type: 'record' },
        { key: 'limits.*', type: 'int' },
      ]);
      subject.expect({ ...entries, verbose: null });
    },
  },
  {
    name: 'reload: nothing is lost when the source has not changed',
    needs: ['canRead', 'reload'],
    async check(trial) {
      const subject = await trial.open(entries);
      await subject.call('reload');
      subject.expect(entries);
      if (!subject.store.canWrite) return;
      await subject.write('host', 'beta');
      await subject.call('reload');
      subject.expect({ ...entries, host: 'beta' });
    },
  },
  {
    name: 'reload: a change in the source is taken up',
    needs: ['canRead', 'reload', 'changeOutside'],
    async check(trial) {
      const subject = await trial.open({ host: 'alpha' });
      subject.expect({ host: 'alpha', port: null });
      for (const [key, text] of [
        ['host', 'beta'],
        ['port', '80'],
      ] as const) {
        await trial.changeOutside(subject, key, text);
        await subject.call('reload');
        subject.expect({ [key]: text });
      }
    },
  },
  {
    name: 'load: it returns a promise, and may be called again',
    needs: ['load'],
    async check(trial) {
      const subject = await trial.open(entries);
      const loading = subject.call('load');
      demand(isPromise(loading), 'a promise', loading);
      await loading;
      if (subject.store.canRead) subject.expect(entries);
    },
  },
  {
    name: 'unload: the store can be loaded again, and then reads the source as it is',
    needs: ['canRead', 'load', 'unload'],
    async check(trial) {
      const subject = await trial.open(entries);
      await subject.call('unload');
      const host = trial.options.changeOutside ? 'beta' : entries.host;
      if (trial.options.changeOutside) await trial.changeOutside(subject, 'host', host);
      await subject.call('load');
      subject.expect({ ...entries, host });
      if (!subject.store.canWrite) return;
      await subject.write('host', 'gamma');
      await trial.expectSaved(subject, { host: 'gamma' });
    },
  },
  {
    name: 'flush: it returns a promise, which resolves when nothing was written',
    needs: ['flush'],
    async check(trial) {
      const flushing = (await trial.open(entries)).call('flush');
      demand(isPromise(flushing), 'a promise', flushing);
      await flushing;
    },
  },
  {
    name: 'dispose: it may be called twice',
    needs: ['dispose'],
    async check(trial) {
      const subject = await trial.open(entries);
      await subject.call('dispose');
      await subject.call('dispose');
    },
  },
  {
    name: 'dispose: read still gives the last text',
    needs: ['canRead', 'dispose'],
    async check(trial) {
      const subject = await trial.open(entries);
      subject.expect(entries);
      await subject.call('dispose');
      subject.expect(entries);
    },
  },
];
