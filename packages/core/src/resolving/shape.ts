import type { Place } from '../keys/path.ts';
import type { RangeOptions } from '../schema/options.ts';
import type { StoreChange } from '../store/store-change.ts';
import type { Origin } from '../store/store-name.ts';
import type { DeclaredSetting } from '../keys/declared-keys.ts';
import type { IConfigStore } from '../store/store.ts';
import type { Reading } from './reading.ts';
import type { Resolved } from './resolved.ts';

/** How a value is turned into changes. Its stores hold what a merge keeps. */
export interface Encoding extends Reading {
  /** For how many levels a record or group keeps the names that are not given. */
  readonly merge?: number | undefined;
  /** Set for a `default`, in which text may stand for a value. */
  readonly origin?: Origin | undefined;
  /** Set inside a list or record, which checks the result as a whole. */
  readonly nested?: boolean | undefined;
}

/** The changes for one store, and those that bring its old text back. */
export type Plan = readonly [changes: readonly StoreChange[], undo: readonly StoreChange[]];

/**
 * A field with its parser found and its options checked. It is not tied to a key, so one shape
 * serves every element of a list. Each kind of field brings its own, and unused kinds are not
 * bundled.
 */
export interface Shape {
  /** A parser's name, or `list`, `record` or `group`. */
  readonly type: string;
  /** As the field was given them. */
  readonly options: RangeOptions<unknown>;
  /** Whether it, or anything in it, is declared secret. */
  readonly secret: boolean | undefined;
  /** Whether its text, or any in it, holds a password that only its parser can find. */
  readonly masked?: boolean | undefined;
  /** What a list or record holds. */
  readonly item?: Shape;
  /** What a group holds. */
  readonly fields?: readonly (readonly [name: string, segment: string, shape: Shape])[];
  /** The keys that it reads when it stands at `key`. */
  declare(key: string): DeclaredSetting[];
  /** Its value at `key`. That is meaningless if problems were added to `reading`. */
  read(key: string, reading: Reading): Resolved;
  /** The changes that store `value`, or delete for `null`. */
  encode(value: unknown, place: Place, encoding: Encoding): StoreChange[];
  /**
   * Fits `changes`, all at or below `key`, to what one store holds and can do. Only a shape that
   * spans many keys has it.
   */
  plan?(changes: readonly StoreChange[], key: string, store: IConfigStore, target: boolean): Plan;
  /** For a record: whether the key `rest` below the entry `name` is of another, longer name. */
  hasLongerName?(name: string, rest: string): boolean;
}

/** Whether `shape` is one value that one text holds. */
export function isSingle(shape: Shape): boolean {
  return !shape.plan;
}
