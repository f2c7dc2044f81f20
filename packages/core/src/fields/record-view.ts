import { fault } from '../errors/fault.ts';
import { KeyMap } from '../keys/key-map.ts';
import { recordProxy } from '../proxy/proxy.ts';
import { compose } from '../resolving/compose.ts';
import type { Engine, Setting } from '../resolving/engine.ts';
import { readIfSet } from '../resolving/read-if-set.ts';
import { newReading } from '../resolving/reading.ts';
import { current } from '../resolving/refresh.ts';
import type { Part, Resolved } from '../resolving/resolved.ts';
import type { Shape } from '../resolving/shape.ts';
import { write } from '../writing/write.ts';
import { entryKey } from './record-names.ts';

const indexes = new WeakMap<Resolved, KeyMap<Resolved>>();

function find(record: Resolved, name: string): Resolved | undefined {
  if (!indexes.has(record)) indexes.set(record, new KeyMap(record.parts));
  return indexes.get(record)!.get(name);
}

/** The record at `key` as it is at one moment. */
export function frozenRecord(key: string, parts: readonly Part[]): Resolved {
  const resolved: Resolved = compose(
    parts,
    recordProxy(
      key,
      () => parts,
      (name) => find(resolved, name),
    ),
  );
  return resolved;
}

/** The getter of a record in a configuration. What it gives follows changes, and may take writes. */
export function recordGetter(engine: Engine, setting: Setting, item: Shape): () => unknown {
  const { key } = setting;
  const all = (): readonly Part[] => current(engine, setting).parts ?? [];
  const lookUp = (name: string): Resolved | undefined => {
    const cached = find(setting.resolved, name);
    if (engine.live && !engine.options.cacheFor && !engine.disposed) {
      // Asking for one name is cheap; the whole record is read only if that one has changed.
      const reading = newReading(engine.readers);
      const now = readIfSet(item, entryKey(key, name), reading);
      if (now?.id === cached?.id && !reading.problems.length) return cached;
    }
    return find(current(engine, setting), name);
  };
  const assign = (name: string, value: unknown): void => {
    if (value === undefined)
      throw fault('INVALID_VALUE', 'assign null to delete', entryKey(key, name));
    write(engine, [[setting, { [name]: value }, 1]]);
  };
  const record = recordProxy(key, all, lookUp, setting.shape.options.writable ? assign : undefined);
  // Only a default of `null` makes the value anything but a record.
  return () => (setting.resolved.value ?? current(engine, setting).value) && record;
}
