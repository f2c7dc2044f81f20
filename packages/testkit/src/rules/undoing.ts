import type { Subject } from '../trial/subject.ts';
import { Skip } from '../trial/verdict.ts';
import type { Need, Rule } from './rule.ts';
import { change } from './samples.ts';

const needs: Need[] = ['canRead', 'canWrite', 'writeMany'];
const before = { host: 'alpha', old: 'text' };

/** Changes, adds and deletes a key, and gives the function that takes that back. */
async function writeUndoably(subject: Subject): Promise<() => Promise<void>> {
  const batch = [change('host', 'beta'), change('port', '80'), change('old', null)];
  const undo = await subject.writeUndoably(batch);
  if (!undo) throw new Skip('writeMany does not call undoWith');
  return undo;
}

/** The function that `writeMany` hands to `undoWith`. */
export const undoingRules: readonly Rule[] = [
  {
    name: 'undoWith: its function takes the whole batch back',
    needs,
    async check(trial) {
      const subject = await trial.open(before);
      const undo = await writeUndoably(subject);
      await undo();
      await trial.expectSaved(subject, { ...before, port: null }, 2);
    },
  },
  {
    name: 'undoWith: its function keeps what others changed meanwhile',
    needs: [...needs, 'changeOutside', 'reopen'],
    async check(trial) {
      const subject = await trial.open(before);
      await trial.changeOutside(subject, 'earlier', 'kept');
      const undo = await writeUndoably(subject);
      await trial.changeOutside(subject, 'later', 'kept');
      await undo();
      const saved = await trial.reopen(subject);
      saved.expect({ ...before, port: null, earlier: 'kept', later: 'kept' });
    },
  },
];
