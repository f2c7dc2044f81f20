import { ConfigError, type IConfigStore } from '@confstack/core';

const ABILITIES = [
  'canRead',
  'canWrite',
  'name',
  'prefix',
  'secret',
  'keepsPaths',
  'locate',
  'subscribe',
  'keys',
  'entriesAt',
  'namesFor',
  'warningsFor',
  'prepare',
  'writeMany',
  'undoWith',
  'reload',
  'dispose',
  'load',
  'unload',
  'flush',
] as const;

/** How the suite makes the store under test, and the hooks that unlock more rules. */
export interface StoreOptions<Store extends IConfigStore = IConfigStore> {
  /**
   * Makes a fresh store that holds `entries`: flat keys (`db.host`, `ports[0]`) with their text.
   * It may throw for awkward text that the source cannot hold.
   */
  create(entries: Record<string, string>): Store | Promise<Store>;
  /** Makes a fresh store whose source nests as `tree` does, with its numbers, booleans and lists. */
  createTree?(tree: Record<string, unknown>): Store | Promise<Store>;
  /** Opens a second store on the source of `store`, to show what was really saved. */
  reopen?(store: Store): Store | Promise<Store>;
  /** Sets `key` in the source of `store` behind its back, as an editor or another process would. */
  changeOutside?(store: Store, key: string, text: string): unknown;
  /** Makes another remote store on the source of `store`, with a link of its own. */
  connect?(store: Store): Store | Promise<Store>;
  /** Makes the source refuse the writes of `store`. Returns the function that ends that. */
  refuseWrites?(store: Store): (() => unknown) | Promise<() => unknown>;
  /** Cuts the link of `store`, and of no other. Returns the function that restores it. */
  disconnect?(store: Store): (() => unknown) | Promise<() => unknown>;
  /** Milliseconds for a change to arrive (3,000 if left out) and a promise to settle (10,000). */
  readonly timeout?: number | undefined;
  /** What the store must have, so that losing one fails a rule instead of skipping some. */
  readonly expects?: readonly (typeof ABILITIES)[number][] | undefined;
  /** Waives the rules on letter case. */
  readonly caseSensitive?: boolean | undefined;
}

/** The error for a wrong call of the testkit. */
export const invalid = (message: string): ConfigError =>
  new ConfigError('INVALID_ARGUMENT', [{ key: '', message }]);

/** Refuses options that could only fail every rule, or silently leave some out. */
export function checkOptions(options: StoreOptions): void {
  if (typeof options?.create !== 'function') {
    throw invalid('the options need create: a function from flat entries to a fresh store');
  }
  const types = new Map([
    ['create', 'function'],
    ['createTree', 'function'],
    ['reopen', 'function'],
    ['changeOutside', 'function'],
    ['connect', 'function'],
    ['refuseWrites', 'function'],
    ['disconnect', 'function'],
    ['expects', 'list'],
    ['timeout', 'number'],
    ['caseSensitive', 'boolean'],
  ]);
  for (const [name, value] of Object.entries(options)) {
    const type = types.get(name);
    if (!type) throw invalid(`${name} is not an option; use ${[...types.keys()].join(', ')}`);
    if (value !== undefined && (Array.isArray(value) ? 'list' : typeof value) !== type) {
      throw invalid(`the option ${name} must be a ${type}`);
    }
  }
  for (const ability of options.expects ?? []) {
    if (!ABILITIES.includes(ability)) {
      throw invalid(`expects cannot name ${String(ability)}; use ${ABILITIES.join(', ')}`);
    }
  }
  const { timeout = 1 } = options;
  // A timer fires at once if its delay does not fit in 32 bits.
  if (!(timeout >= 1 && timeout < 2 ** 31)) {
    throw invalid('the option timeout must be from 1 to 2147483647 milliseconds');
  }
}
