import { ConfigError, type Problem } from '../errors/config-error.ts';
import { foreignError } from '../errors/foreign-error.ts';
import type { IConfigStore } from '../store/store.ts';

/** A text that went into a value. */
export interface Taken {
  readonly key: string;
  readonly text: string;
  readonly type: string;
  readonly store: IConfigStore;
}

/** One pass over some stores, which gathers every problem rather than stopping at the first. */
export interface Reading {
  /** In order of precedence. */
  readonly stores: readonly IConfigStore[];
  readonly problems: Problem[];
  /** What stores threw. Their problems are in `problems` too. */
  readonly errors: ConfigError[];
  readonly taken: Taken[];
}

/** Starts a reading of `stores`. */
export function newReading(stores: readonly IConfigStore[]): Reading {
  return {
    stores,
    problems: [],
    errors: [],
    taken: [],
  };
}

/** Runs `action` on a store's behalf, and notes what it throws. */
export function attempt<T>(reading: Reading, store: IConfigStore, action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    const error = foreignError(store, thrown);
    reading.errors.push(error);
    reading.problems.push(...error.problems);
  }
}

/** The text that `store` has at `key`. */
export function ask(reading: Reading, store: IConfigStore, key: string): string | undefined {
  return attempt(reading, store, () => {
    const text = store.read(key) ?? undefined;
    if (typeof (text ?? '') !== 'string') throw new Error('read() needs to give a string or null');
    return text;
  });
}

/** One error for all that a reading found wrong. */
export function readingError(
  { problems, errors: [error] }: Reading,
  code = 'INVALID_SETTINGS',
): ConfigError {
  // A store that cannot be opened says so for every key.
  const distinct = [...new Map(problems.map((each) => [JSON.stringify(each), each])).values()];
  return new ConfigError(
    error?.code ?? code,
    distinct,
    error ?? {
      heading: `${distinct.length} setting${distinct.length > 1 ? 's are' : ' is'} invalid`,
    },
  );
}
