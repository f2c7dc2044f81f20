import type { IConfigStore } from '@confstack/core';
import type { StoreOptions } from '../store-options.ts';
import { Patience } from './patience.ts';
import { show } from './show.ts';
import { Subject, type Entries } from './subject.ts';
import { Breach, demand } from './verdict.ts';

/** One run of one rule: it makes the stores, and keeps a log of what was done to them. */
export class Trial {
  /** What was done since the latest `create`. */
  readonly steps: string[] = [];
  /** The awkward texts and keys that the store would not hold. */
  readonly refused: string[] = [];
  readonly options: StoreOptions;
  readonly #open: IConfigStore[] = [];
  readonly #disturbances = new Set<() => Promise<void>>();
  readonly #patience: Patience;

  constructor(options: StoreOptions) {
    this.options = options;
    this.#patience = new Patience(options.timeout);
  }

  /** A fresh store that holds `entries`. Earlier ones are disposed, as they may share a source. */
  async open(entries: Entries): Promise<Subject> {
    await this.close();
    this.steps.splice(0, Infinity, `create(${show(entries)})`);
    return this.#adopt('create', this.options.create({ ...entries }));
  }

  /** As `open`, from nested values. It needs the `createTree` hook. */
  async openTree(tree: Record<string, unknown>): Promise<Subject> {
    await this.close();
    this.steps.splice(0, Infinity, `createTree(${JSON.stringify(tree)})`);
    return this.#adopt('createTree', this.options.createTree?.(tree));
  }

  /** A second store on the source of `subject`. It needs the `reopen` hook. */
  async reopen(subject: Subject): Promise<Subject> {
    this.steps.push('reopen(store)');
    return this.#adopt('reopen', this.options.reopen?.(subject.store));
  }

  /** Another live store on the source of `subject`. It needs the `connect` hook. */
  async connect(subject: Subject): Promise<Subject> {
    const name = `store${this.#open.length + 1}`;
    this.steps.push(`${name} = connect(store)`);
    return this.#adopt('connect', this.options.connect?.(subject.store), `${name}.`);
  }

  /** Starts a failure through `hook`. It lasts until the result is called, or the trial closes. */
  async disturb(
    hook: 'refuseWrites' | 'disconnect',
    subject: Subject,
  ): Promise<() => Promise<void>> {
    this.steps.push(`undo = ${hook}(store)`);
    const undo = await this.#patience.limit(hook, this.options[hook]?.(subject.store));
    demand(typeof undo === 'function', `the function that undoes ${hook}`, undo);
    const end = async (): Promise<void> => {
      this.#disturbances.delete(end);
      await this.#patience.limit(`undoing ${hook}`, undo());
    };
    this.#disturbances.add(end);
    return () => {
      this.steps.push('undo()');
      return end();
    };
  }

  /** Repeats `check` until it holds, for what a store needs time to notice. */
  until(check: () => void): Promise<void> {
    return this.#patience.until(check, this.steps);
  }

  /** Changes the source of `subject`. It needs the `changeOutside` hook. */
  async changeOutside(subject: Subject, key: string, text: string): Promise<void> {
    this.steps.push(`changeOutside(store, ${show(key)}, ${show(text)})`);
    await this.#patience.limit(
      'changeOutside',
      this.options.changeOutside?.(subject.store, key, text),
    );
  }

  /** Checks `entries` in the store and, given the `reopen` hook, in what it saved. */
  async expectSaved(subject: Subject, entries: Entries<null>, keyCount?: number): Promise<void> {
    const check = (copy: Subject): void => {
      copy.expect(entries);
      if (keyCount !== undefined) copy.expectKeyCount(keyCount);
    };
    check(subject);
    if (this.options.reopen) check(await this.reopen(subject));
  }

  /** Whether the store refused `action`, which it may do for `what`, an awkward text or key. */
  async refuses(what: string, action: () => Promise<unknown>): Promise<boolean> {
    try {
      await action();
      return false;
    } catch (error) {
      if (error instanceof Breach) throw error;
      this.steps.push(`(refused with ${show(error)}, so nothing may change)`);
      this.refused.push(show(what));
      return true;
    }
  }

  /** Ends every disturbance, disposes every open store, and then throws if any of that did. */
  async close(): Promise<void> {
    const undone = await Promise.allSettled([...this.#disturbances].map((end) => end()));
    const disposed = await Promise.allSettled(
      this.#open.splice(0).map(async (store) => {
        if (typeof store.dispose === 'function')
          await this.#patience.limit('dispose', store.dispose());
      }),
    );
    const failure = [...undone, ...disposed].find((result) => result.status === 'rejected');
    if (!failure) return;
    this.steps.push(undone.includes(failure) ? 'undo()' : 'dispose()');
    if (failure.reason instanceof Breach) throw failure.reason;
    throw new Breach('no error', `it threw ${show(failure.reason)}`);
  }

  async #adopt(
    hook: string,
    made: IConfigStore | Promise<IConfigStore> | undefined,
    label?: string,
  ): Promise<Subject> {
    let store: IConfigStore | undefined;
    try {
      store = await this.#patience.limit(hook, made);
    } catch (error) {
      // A store that comes too late must not keep the process alive.
      Promise.resolve(made)
        .then((late) => late?.dispose?.())
        .catch(() => {});
      throw error;
    }
    demand(typeof store === 'object' && store, 'a store', store);
    if (!this.#open.includes(store)) this.#open.push(store);
    const subject = new Subject(store, this.steps, this.#patience, label);
    if (store.load) await subject.call('load');
    return subject;
  }
}
