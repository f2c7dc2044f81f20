import { randomUUID } from 'node:crypto';
import type { ConfigError, KeyMap } from '@confstack/core';
import { parseAnnouncement, type Announcement } from './announcement.ts';
import { batchOf, type Batch } from './batch.ts';
import type { Connection } from './connection.ts';
import { errorOf, isRefusal, NOT_ANSWERED, refusal, replyCode, type Fault } from './errors.ts';
import { parseHash, parseReplaced, type Entry, type Snapshot } from './hash.ts';
import type { Outbox } from './outbox.ts';
import type { Replica } from './replica.ts';
import { idsOf, MISSING } from './revision.ts';
import { WRITE, writeArguments } from './write-script.ts';

/** The hash that a store follows, and the store's own state. */
export interface Parts {
  readonly name: string;
  readonly key: string;
  readonly database: number;
  readonly replica: Replica;
  readonly outbox: Outbox;
  /** Shows readers what has changed in the replica. */
  show(): void;
}

/** What a run of the script left. */
interface Outcome {
  readonly revision: string;
  /** The fields that it changed, as they were. */
  readonly replaced: KeyMap<Entry>;
}

/** Keeps the replica in step with the hash. `read` and `write` must not overlap. */
export class Exchange {
  /** Whether a full read is due. Announcements are not applied until it is done. */
  stale = true;
  readonly #parts: Parts;
  readonly #origins: Record<string, true> = Object.create(null) as Record<string, true>;
  #revision: string | undefined;
  #fence = '';
  /** Whether a write that got no answer may still be on its way to Redis. */
  #mustFence = false;
  #heardWhileReading: string[] | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Takes up a message from the channel. */
  hear(message: string): void {
    if (this.#heardWhileReading) this.#heardWhileReading.push(message);
    else this.#follow(parseAnnouncement(message));
  }

  /** Reads the whole hash. Gives the error if it cannot be used, and throws if Redis is away. */
  async read(connection: Connection): Promise<ConfigError | undefined> {
    const { outbox, replica, show } = this.#parts;
    if (this.#mustFence) await this.#raiseFence(connection);
    const heard: string[] = (this.#heardWhileReading = []);
    this.stale = false;
    const found = await this.#fetch(connection).finally(
      () => (this.#heardWhileReading = undefined),
    );
    const before = this.#revision;
    if (found instanceof Error) {
      this.#revision = undefined;
      this.stale ||= heard.length > 0;
      if (found.code === 'REDIS_EMPTY') outbox.takeBack();
      else outbox.settle(NOT_ANSWERED);
      return found;
    }
    this.#advance(found.revision);
    replica.replace(found);
    // A write whose answer was lost is sent again only if it was not made, and no longer can be.
    const { last } = idsOf(found.revision);
    if (last === outbox.sentId) outbox.settle();
    else if (before && last === idsOf(before).last && !this.#mustFence) outbox.takeBack();
    else outbox.settle(NOT_ANSWERED);
    show();
    // The reply may be handled after messages that came behind it, so its revision marks its place.
    const announcements = heard.map(parseAnnouncement);
    const included = announcements.map((each) => each?.to).lastIndexOf(found.revision);
    for (const each of announcements.slice(included + 1)) this.#follow(each);
    return undefined;
  }

  /** Sends all waiting writes as one transaction. Throws if Redis is away. */
  async write(connection: Connection): Promise<void> {
    const { outbox, replica, show } = this.#parts;
    const noFence = this.#mustFence && (await this.#raiseFence(connection));
    // The writes may have run out of time meanwhile.
    if (!outbox.changes.length) return;
    const { id, noteReplaced } = outbox.send();
    if (noFence) return outbox.settle(noFence);
    const batch = batchOf(outbox.changes);
    const left = await this.#run(connection, batch, id, this.#fence).catch((error: unknown) => {
      if (replyCode(error)) outbox.takeBack();
      else this.#mustFence = true;
      throw error;
    });
    if (!('revision' in left)) return outbox.settle(left);
    // It met another store's fence, which the next try names.
    if (idsOf(left.revision).last !== id) return outbox.takeBack();
    noteReplaced(left.replaced);
    try {
      // From Redis 7.2 on, a client's own announcement comes behind the reply.
      if (outbox.sentId && !this.stale) await connection.send(['PING']).catch(() => {});
      if (!outbox.sentId) return;
      // After a gap, the write must stay in view until a full read holds it.
      this.stale = true;
      replica.assume(batch);
      show();
      const found = await this.#fetch(connection);
      if (found instanceof Error) return;
      this.#learn(found.revision);
      replica.replace(found);
      show();
    } finally {
      outbox.settle();
    }
  }

  /** Has Redis turn down every write that is on its way. Gives the fault if it refuses to. */
  async #raiseFence(connection: Connection): Promise<Fault | undefined> {
    const left = await this.#run(connection, batchOf([]), randomUUID());
    if (!('revision' in left)) return left;
    this.#mustFence = false;
    return undefined;
  }

  /** Runs the script. Gives what it left, or why Redis refused. */
  async #run(
    connection: Connection,
    batch: Batch,
    id: string,
    fence?: string,
  ): Promise<Outcome | Fault> {
    const { key, database, replica } = this.#parts;
    const terms = { id, database, mustExist: replica.hasKeys, origins: this.#origins, fence };
    try {
      const reply = await connection.evaluate<Buffer[]>(WRITE, writeArguments(key, batch, terms));
      const revision = reply[0]!.toString();
      // The hash that let the script in is this store's own, even if no announcement is applied.
      this.#learn(revision);
      return { revision, replaced: parseReplaced(reply.slice(1)) };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return refusal(replyCode(error)!, 'write');
    }
  }

  #follow(announcement: Announcement | undefined): void {
    const { database, outbox, replica, show } = this.#parts;
    // All databases of a server share its channels.
    if (announcement && announcement.database !== database) return;
    if (!announcement || announcement.from !== this.#revision) this.stale = true;
    if (!announcement || this.stale) return;
    this.#advance(announcement.to);
    replica.apply(announcement);
    if (outbox.sentId && idsOf(announcement.to).last === outbox.sentId) outbox.settle();
    else show();
  }

  #advance(revision: string): void {
    this.#revision = revision;
    this.#learn(revision);
  }

  #learn(revision: string): void {
    const { origin, fence } = idsOf(revision);
    if (origin) this.#origins[origin] = true;
    this.#fence = fence;
  }

  async #fetch(connection: Connection): Promise<Snapshot | ConfigError> {
    const { name, key, replica } = this.#parts;
    try {
      const found = parseHash(await connection.send<Buffer[]>(['HGETALL', key]), name);
      if (found instanceof Error) return found;
      // A process that started after the loss cannot know of it, and may have begun a new hash.
      const { origin } = idsOf(found.revision);
      const isLost = found.revision === MISSING || (origin && !this.#origins[origin]);
      return isLost && replica.hasKeys ? errorOf(refusal('EMPTY', 'read'), name) : found;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return errorOf(refusal(replyCode(error)!, 'read'), name);
    }
  }
}
