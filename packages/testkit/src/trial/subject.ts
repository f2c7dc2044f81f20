import { normalizeKey, splitKey, type IConfigStore, type StoreChange } from '@confstack/core';
import type { Patience } from './patience.ts';
import { show } from './show.ts';
import { demand } from './verdict.ts';

/** Flat keys with their text. In an expectation, `null` is a key that must be missing. */
export type Entries<Missing = never> = Readonly<Record<string, string | Missing>>;

type Members = Required<IConfigStore>;
type Method = Exclude<
  keyof Members,
  'canRead' | 'canWrite' | 'name' | 'secret' | 'prefix' | 'keepsPaths'
>;

/** Whether `key` is that of a list's length, which a store may add of its own. */
export const isLength = (key: string): boolean => splitKey(normalizeKey(key)).at(-1) === '$l';

/** A store under test. Each call goes into the log, so that a failure can say what was done. */
export class Subject {
  readonly store: IConfigStore;
  readonly #steps: string[];
  readonly #patience: Patience;
  readonly #label: string;

  /** `label` tells this store from others in the log. */
  constructor(store: IConfigStore, steps: string[], patience: Patience, label = '') {
    this.store = store;
    this.#steps = steps;
    this.#patience = patience;
    this.#label = label;
  }

  /** Calls a method of the store. What comes back is not trusted to have the declared type. */
  call<Name extends Method>(name: Name, ...values: Parameters<Members[Name]>): unknown {
    this.#steps.push(`${this.#label}${name}(${values.map(show).join(', ')})`);
    const method: unknown = this.store[name];
    demand(typeof method === 'function', `${name} to be a function`, method);
    return this.#patience.limit(name, method.apply(this.store, values));
  }

  /** Writes, and waits until a remote source has confirmed it. */
  async write(key: string, text: string | null): Promise<void> {
    await this.call('write', key, text);
    if (this.store.flush) await this.call('flush');
  }

  /** Writes a batch, and waits until a remote source has confirmed it. */
  async writeMany(changes: readonly StoreChange[]): Promise<void> {
    await this.call('writeMany', changes);
    if (this.store.flush) await this.call('flush');
  }

  /** As `writeMany`. If the store calls `undoWith`, the result takes the batch back. */
  async writeUndoably(changes: readonly StoreChange[]): Promise<(() => Promise<void>) | undefined> {
    const given: unknown[] = [];
    await this.call('writeMany', changes, (undo) => given.push(undo));
    if (this.store.flush) await this.call('flush');
    if (!given.length) return undefined;
    const [undo] = given;
    demand(typeof undo === 'function', 'undoWith to be given a function', undo);
    return async () => {
      this.#steps.push('the function given to undoWith()');
      undo();
      if (this.store.flush) await this.call('flush');
    };
  }

  /** Checks that each key reads as its text. Reads that are right stay out of the log. */
  expect(entries: Entries<null>): void {
    for (const [key, text] of Object.entries(entries)) {
      const got = this.call('read', key);
      demand((got ?? null) === text, text === null ? 'null or undefined' : show(text), got);
      this.#steps.pop();
    }
  }

  /** Checks `keys(prefix)` in any order and letter case. A list may add a `$l` of its own. */
  expectKeys(prefix: string, expected: readonly string[]): void {
    const got = this.#keys(prefix);
    const wanted = expected.map(normalizeKey).sort();
    const listed = got.map(normalizeKey).filter((key) => wanted.includes(key) || !isLength(key));
    demand(JSON.stringify(listed.sort()) === JSON.stringify(wanted), show(expected), got);
    this.#steps.pop();
  }

  /** Checks how many keys there are, lengths of lists aside, if the store can tell. */
  expectKeyCount(count: number): void {
    if (!this.store.keys) return;
    const got = this.#keys('');
    demand(got.filter((key) => !isLength(key)).length === count, `${count} keys`, got);
    this.#steps.pop();
  }

  #keys(prefix: string): string[] {
    const got = this.call('keys', prefix);
    demand(
      Array.isArray(got) && got.every((key) => typeof key === 'string'),
      'an array of keys',
      got,
    );
    return got;
  }
}
