import type { IConfigStore, StoreEvent } from '@confstack/core';
import type { RedisClientType } from 'redis';
import type { Change } from './batch.ts';
import { checkChange } from './check-change.ts';
import { errorOf } from './errors.ts';
import { Link } from './link.ts';
import { checkOptions, type RedisStoreOptions } from './options.ts';
import { Outbox } from './outbox.ts';
import { Replica } from './replica.ts';

/** A store in Redis. These optional members of a store are always there. */
export type RedisStore = IConfigStore &
  Required<
    Pick<IConfigStore, 'name' | 'locate' | 'keys' | 'subscribe' | 'writeMany' | 'load' | 'flush'>
  > & { reload(): Promise<void>; dispose(): Promise<void> };

/**
 * A store that shares the settings in one Redis hash between processes. Reads come from a local
 * copy, which follows every change. Build with `buildAsync`, and end with `dispose`.
 */
export function redisStore(options: RedisStoreOptions): RedisStore {
  checkOptions(options);
  const client = options.client as RedisClientType;
  const key = `${client.options?.keyPrefix ?? ''}${options.key}`;
  const database = client.options?.database ?? 0;
  const name = `redis ${key}`;
  const { pollInterval = 30_000 } = options;
  const listeners = new Set<(event: StoreEvent) => void>();
  const replica = new Replica();
  const { visible } = replica;
  const outbox = new Outbox(name, (changes, error) => {
    replica.touch(changes);
    show();
    if (error) emit({ error });
  });
  const link = new Link(client, { name, key, database, replica, outbox, show }, (error) =>
    emit({ error }),
  );
  // The one handle that keeps the process alive, and only while somebody listens.
  let poll: NodeJS.Timeout | undefined;
  let closing: Promise<void> | undefined;

  // A listener that throws must not leave another one's cache stale, nor break the connection.
  function emit(event: StoreEvent): void {
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener(event);
      } catch (error) {
        if (!event.error) emit({ error });
      }
    }
  }

  function show(waiting = outbox.changes): void {
    const keys = replica.show(waiting);
    if (keys.length) emit({ keys });
  }

  function checkOpen(): void {
    if (closing)
      throw errorOf(['DISPOSED', 'cannot be used after dispose(); make a new store'], name);
  }

  function writeMany(changes: readonly Change[]): void {
    checkOpen();
    const checked = changes.map((change) => checkChange(change, name));
    if (!checked.length) return;
    outbox.add(checked);
    link.start();
    replica.touch(checked);
    // The newest write alone decides the keys that it reaches.
    show(checked);
  }

  async function load(): Promise<void> {
    checkOpen();
    try {
      await link.read();
    } catch (error) {
      checkOpen();
      // A failed build disposes nothing.
      if (!poll && !outbox.changes.length) link.stop();
      throw error;
    }
    if (closing) return;
    // At a random moment of the first interval, so that processes that start together poll apart.
    if (!poll) pollAfter(Math.random() * pollInterval);
  }

  function pollAfter(delay: number): void {
    poll = setTimeout(() => {
      pollAfter(pollInterval);
      link.poll();
    }, delay);
    if (!listeners.size) poll.unref();
  }

  async function close(): Promise<void> {
    clearTimeout(poll);
    const error = await outbox.drain();
    link.stop();
    if (error) throw error;
  }

  return {
    name,
    canRead: true,
    canWrite: true,
    read: (key) => visible.get(key)?.text ?? null,
    write: (key, text) => writeMany([{ key, text }]),
    writeMany,
    keys: (prefix) => visible.keys(prefix),
    locate(key) {
      const entry = visible.get(key);
      return entry ? `${name}, field ${entry.field}` : null;
    },
    subscribe(listener) {
      // Wrapped, so that one function can hold two subscriptions.
      const subscription = (event: StoreEvent): void => listener(event);
      listeners.add(subscription);
      poll?.ref();
      return () => {
        listeners.delete(subscription);
        if (!listeners.size) poll?.unref();
      };
    },
    load,
    reload: load,
    flush: () => outbox.flush(),
    dispose: () => closing?.catch(() => {}) ?? (closing = close()),
  };
}
