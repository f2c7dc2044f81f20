import {
  ConfigError,
  KeyMap,
  type IConfigStore,
  type StoreChange,
  type StoreEvent,
} from '@confstack/core';
import { flatten } from './flatten.ts';
import { refuseMisfits } from './misfits.ts';

/** A store in memory. These optional members of a store are always there. */
export type MemoryStore = IConfigStore &
  Required<Pick<IConfigStore, 'name' | 'locate' | 'keys' | 'subscribe' | 'writeMany'>>;

type Change = Pick<StoreChange, 'key' | 'text' | 'below'>;

/**
 * A store that reads and writes values in memory. It starts with a copy of `initial`, which holds
 * flat keys (`'db.port'`), nested objects and arrays, or both.
 */
export function memoryStore(initial: object = {}): MemoryStore {
  const flattened = flatten(initial);
  const { texts } = flattened;
  const listeners = new Set<(event: StoreEvent) => void>();

  function writeMany(changes: readonly Change[]): void {
    changes.forEach(checkChange);
    const before = new KeyMap<{ text: string | null }>();
    const set = (key: string, text: string | null): void => {
      if (!before.get(key)) before.set(key, { text: texts.get(key) ?? null });
      texts.set(key, text);
    };
    for (const { key, text, below } of changes) {
      if (below) for (const [inner] of texts.entries(key)) set(inner, null);
      set(key, text);
    }
    const changed = before
      .entries('')
      .filter(([key, { text }]) => text !== (texts.get(key) ?? null));
    if (changed.length) announce(changed.map(([key]) => key));
  }

  // A listener that throws must not leave another one's cache stale.
  function announce(keys: readonly string[]): void {
    const errors: unknown[] = [];
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener({ keys });
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length) throw errors[0];
  }

  return {
    name: 'memory',
    canRead: true,
    canWrite: true,
    read: (key) => texts.get(key) ?? null,
    write: (key, text) => writeMany([{ key, text }]),
    writeMany,
    keys: (prefix) => texts.keys(prefix),
    locate: (key) => (texts.get(key) === undefined ? null : 'memory'),
    prepare: (settings) => refuseMisfits(flattened, settings),
    subscribe(listener) {
      // Wrapped, so that one function can hold two subscriptions.
      const subscription = (event: StoreEvent): void => listener(event);
      listeners.add(subscription);
      return () => void listeners.delete(subscription);
    },
  };
}

function checkChange({ key, text }: Change): void {
  if (typeof key === 'string' && (typeof text === 'string' || text === null)) return;
  const problem =
    typeof key === 'string'
      ? {
          key,
          message: `cannot be set to a value of type ${typeof text}; write text, or null to delete`,
        }
      : { key: '', message: 'a key must be text' };
  throw new ConfigError('INVALID_ARGUMENT', [{ ...problem, source: 'memory' }]);
}
