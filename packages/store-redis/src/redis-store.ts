import { DeclaredKeys, storeListeners, type IConfigStore, type StoreEvent } from '@confstack/core';
import type { RedisClientType } from 'redis';
import type { Change } from './batch.ts';
import { checkChange } from './check-change.ts';
import { errorOf } from './errors.ts';
import { Link } from './link.ts';
import { refuseBadOptions, type RedisStoreOptions } from './options.ts';
import { Outbox } from './outbox.ts';
import { Replica } from './replica.ts';
import { entriesAt, hiddenFields, refuseTwins, twinsOf } from './spellings.ts';
import { inverseOf } from './undo.ts';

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
  refuseBadOptions(options);
  const client = options.client as RedisClientType;
  const key = `${client.options?.keyPrefix ?? ''}${options.key}`;
  const database = client.options?.database ?? 0;
  const name = `redis ${key}`;
  const sourceOf = (field: string): string => `${name}, field ${field}`;
  const { pollInterval = 30_000 } = options;
  const listeners = storeListeners(onListeners);
  const declared = new DeclaredKeys();
  const replica = new Replica();
  const { visible } = replica;
  const outbox = new Outbox(name, (changes, error) => {
    replica.touch(changes);
    show();
    if (error) emit({ error });
  });
  const link = new Link(
    client,
    { name, key, database, replica, outbox, show },
    {
      failed: (error) => emit({ error }),
      read() {
        if (!hasFailedLoad) return;
        hasFailedLoad = false;
        emit({ keys: [] });
      },
    },
  );
  // The one handle that keeps the process alive, and only while somebody listens.
  let poll: NodeJS.Timeout | undefined;
  let closing: Promise<void> | undefined;
  let isHeard = false;
  /** Whether listeners are owed the news that Redis can be read again. */
  let hasFailedLoad = false;
  /** Whether `unload` was called since `load`. The store then follows Redis only while it is used. */
  let isUnloaded = false;

  // A listener that throws must not break the connection.
  function emit(event: StoreEvent): void {
    try {
      listeners.tell(event);
    } catch (error) {
      if (!event.error) emit({ error });
    }
  }

  function onListeners(count: number): void {
    isHeard = count > 0;
    if (isHeard) poll?.ref();
    else poll?.unref();
    if (!isUnloaded || closing) return;
    if (!isHeard) return void release();
    // A build that loaded beside the one that failed has only now come to subscribe.
    link.start();
    startPolling();
  }

  function show(waiting = outbox.changes): void {
    const keys = replica.show(waiting);
    if (keys.length) emit({ keys });
  }

  function checkOpen(): void {
    if (closing)
      throw errorOf(['DISPOSED', 'cannot be used after dispose(); make a new store'], name);
  }

  function writeMany(changes: readonly Change[], undoWith?: (undo: () => void) => void): void {
    checkOpen();
    const checked = changes.map((change) => checkChange(change, name));
    if (!checked.length) return;
    refuseTwins(changes, visible, name);
    const write = outbox.add(checked, undoWith ? inverseOf(checked, visible) : []);
    undoWith?.(() => {
      outbox.undo(write);
      if (!closing) link.start();
    });
    link.start();
    replica.touch(checked);
    // The newest write alone decides the keys that it reaches.
    show(checked);
  }

  async function load(): Promise<void> {
    checkOpen();
    isUnloaded = false;
    try {
      await link.read();
    } catch (error) {
      checkOpen();
      hasFailedLoad = isHeard;
      // Only a store that has loaded is unloaded after a failed build.
      if (!poll && !outbox.changes.length) link.stop();
      throw error;
    }
    if (!closing) startPolling();
  }

  function startPolling(): void {
    // At a random moment of the first interval, so that processes that start together poll apart.
    if (!poll) pollAfter(Math.random() * pollInterval);
  }

  function pollAfter(delay: number): void {
    poll = setTimeout(() => {
      pollAfter(pollInterval);
      link.poll();
    }, delay);
    if (!isHeard) poll.unref();
  }

  /** Ends the connection and the polling, unless somebody still has a use for them. */
  async function release(): Promise<void> {
    await outbox.drain();
    if (isHeard || !isUnloaded || link.hasReaders) return;
    clearTimeout(poll);
    poll = undefined;
    link.stop();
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
    entriesAt: (prefix) =>
      entriesAt(visible, prefix)
        .flatMap(twinsOf)
        .map(({ field, text }) => ({ key: field, kind: 'text', text, source: sourceOf(field) })),
    namesFor: (key) => [{ kind: 'key', name: key }],
    locate(key) {
      const entry = visible.get(key);
      return entry ? sourceOf(entry.field) : null;
    },
    warningsFor(key) {
      const entry = key === undefined ? undefined : visible.get(key);
      return entry ? hiddenFields(entry, declared, sourceOf(entry.field)) : [];
    },
    prepare: (settings) => declared.add(settings),
    subscribe: listeners.subscribe,
    unload() {
      isUnloaded = true;
      return release();
    },
    load,
    reload: load,
    flush: () => outbox.flush(),
    dispose: () => closing?.catch(() => {}) ?? (closing = close()),
  };
}
