import type { ConfigError } from '@confstack/core';
import type { RedisClientType } from 'redis';
import { channelOf } from './announcement.ts';
import { Backoff } from './backoff.ts';
import { Connection } from './connection.ts';
import { errorOf, isRefusal, unavailable } from './errors.ts';
import { Exchange, type Parts } from './exchange.ts';

const READ_TIMEOUT = 4000;

/** What a link tells its store. */
export interface Reports {
  /** A new kind of failure. */
  failed(error: ConfigError): void;
  /** A full read went well. */
  read(): void;
}

type Reader = (error?: ConfigError) => void;

/** Connects, reads and writes, one thing at a time, and starts over after every failure. */
export class Link {
  readonly #client: RedisClientType;
  readonly #parts: Parts;
  readonly #reports: Reports;
  readonly #exchange: Exchange;
  readonly #readers = new Set<Reader>();
  readonly #backoff = new Backoff(() => this.#wake());
  #connection: Connection | undefined;
  #lastFailure: unknown;
  #reported: string | undefined;
  #readOn: Connection | undefined;
  #polling = false;
  #active = false;
  #working = false;

  constructor(client: RedisClientType, parts: Parts, reports: Reports) {
    this.#client = client;
    this.#parts = parts;
    this.#reports = reports;
    this.#exchange = new Exchange(parts);
  }

  /** Whether somebody waits for a read. */
  get hasReaders(): boolean {
    return this.#readers.size > 0;
  }

  /** Resolves after a full read that starts from now on, and rejects if there is none in time. */
  read(): Promise<void> {
    return new Promise((resolve, reject) => {
      const reader: Reader = (error) => {
        clearTimeout(timer);
        this.#readers.delete(reader);
        if (error) reject(error);
        else resolve();
      };
      const timer = setTimeout(() => reader(this.#outage()), READ_TIMEOUT);
      this.#readers.add(reader);
      this.#backoff.cancel();
      this.start();
    });
  }

  /** Has the hash read again, which also shows whether the connection still answers. */
  poll(): void {
    this.#polling = true;
    this.#wake();
  }

  /** Connects if need be, and sends what waits. */
  start(): void {
    this.#active = true;
    this.#wake();
  }

  /** Closes the connection, and opens no other. */
  stop(): void {
    this.#active = false;
    this.#disconnect();
    for (const reader of this.#readers) reader(this.#outage());
  }

  #wake(): void {
    if (this.#working || this.#backoff.isWaiting) return;
    this.#working = true;
    queueMicrotask(() => void this.#work());
  }

  async #work(): Promise<void> {
    // Reads and writes take turns, so that neither starves the other.
    let hasRead = false;
    while (this.#active && !this.#backoff.isWaiting) {
      try {
        const connection = this.#connection?.isReady ? this.#connection : await this.#connect();
        const mustRead = this.#exchange.stale || this.#polling || this.#readers.size > 0;
        const mustWrite = this.#parts.outbox.changes.length > 0;
        if (mustRead && !(hasRead && mustWrite && connection === this.#readOn)) {
          await this.#read(connection);
          hasRead = true;
        } else if (mustWrite) {
          await this.#exchange.write(connection);
          hasRead = false;
        } else break;
        this.#backoff.succeeded();
      } catch (error) {
        if (this.#active) this.#fail(error);
      }
    }
    this.#working = false;
  }

  async #connect(): Promise<Connection> {
    this.#disconnect();
    this.#exchange.stale = true;
    const connection = (this.#connection = new Connection(this.#client, () =>
      this.#backoff.lost(),
    ));
    await connection.open(channelOf(this.#parts.key), (message) => {
      this.#exchange.hear(message);
      if (this.#exchange.stale) this.#wake();
    });
    return connection;
  }

  async #read(connection: Connection): Promise<void> {
    const readers = [...this.#readers];
    this.#polling = false;
    const error = await this.#exchange.read(connection);
    this.#readOn = connection;
    this.#lastFailure = undefined;
    this.#reportOnce(error);
    if (!error) this.#reports.read();
    for (const reader of readers) reader(error);
  }

  #fail(cause: unknown): void {
    this.#disconnect();
    this.#lastFailure = cause;
    this.#backoff.failed();
    // Waiting does not mend a wrong password.
    if (isRefusal(cause)) for (const reader of this.#readers) reader(this.#outage());
    this.#reportOnce(this.#outage());
  }

  #reportOnce(error: ConfigError | undefined): void {
    const isNew = error?.code !== this.#reported;
    this.#reported = error?.code;
    if (error && isNew) this.#reports.failed(error);
  }

  #outage(): ConfigError {
    return errorOf(unavailable(this.#lastFailure), this.#parts.name);
  }

  #disconnect(): void {
    const connection = this.#connection;
    this.#connection = undefined;
    connection?.close();
    this.#backoff.cancel();
  }
}
