import { fault } from '../errors/fault.ts';
import { placeOf } from '../keys/path.ts';
import { settingsAt, touch, type Engine, type Setting } from '../resolving/engine.ts';
import { newReading, readingError } from '../resolving/reading.ts';
import { refresh } from '../resolving/refresh.ts';
import type { IConfigStore } from '../store/store.ts';
import { apply, type Write } from './apply.ts';

/** A value for a setting, and for how many levels a record keeps the names that it leaves out. */
export type Assignment = readonly [Pick<Setting, 'key' | 'shape'>, value: unknown, merge?: number];

/** Checks all of the assignments, and then writes all of them to `writers`. */
export function write(
  engine: Engine,
  assignments: readonly Assignment[],
  writers: readonly IConfigStore[] = engine.stores.filter((store) => store.canWrite),
): Write[] {
  const reading = newReading(engine.readers);
  const writes = assignments.map(([{ key, shape }, value, merge]): Write => {
    if (engine.disposed) throw fault('DISPOSED', 'is not writable after dispose()', key);
    const fitting = writers.filter((store) => !store.secret === !shape.secret);
    const targets = fitting.length ? fitting : writers;
    // A required setting can be deleted only while another store has it.
    if (value === null) {
      shape.read(key, { ...reading, stores: reading.stores.filter((s) => !targets.includes(s)) });
    }
    const changes = shape.encode(value, placeOf(key), { ...reading, merge });
    return { key, shape, changes, targets };
  });
  if (reading.problems.length) throw readingError(reading, 'INVALID_VALUE');

  const keys = writes.map(({ key }) => key);
  const reported = engine.stale.size;
  engine.busy++;
  try {
    apply(writes, writers);
  } finally {
    engine.busy--;
    touch(engine, keys);
    const error = refresh(engine, engine.stale);
    // Invalid data elsewhere does not hold back the keys that were written.
    if (error) refresh(engine, settingsAt(engine, keys));
    if (!reported) engine.notify({ error });
  }
  return writes;
}
