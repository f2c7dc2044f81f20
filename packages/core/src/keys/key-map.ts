import { keysAbove, restOfKey } from './grammar.ts';
import { normalizeKey } from './spelling.ts';

type Pair<T> = [key: string, value: T];

/** All that stands below one key. */
interface Branch<T> {
  readonly pairs: Set<Pair<T>>;
  /** By the separator and name that follow that key. */
  readonly branches: Map<string, Branch<T>>;
}

const newBranch = <T>(): Branch<T> => ({ pairs: new Set(), branches: new Map() });

/** The steps from the root to `key`, normalized: `a`, `.b`, `[0]`. */
function stepsTo(key: string): string[] {
  const normal = normalizeKey(key);
  return [...keysAbove(normal), normal].map((start, depth, all) =>
    start.slice(all[depth - 1]?.length),
  );
}

/**
 * A map for store authors that compares keys as confstack does, and lists those below a prefix at
 * a cost that follows the answer. A key keeps the spelling and the place that it was first set with.
 */
export class KeyMap<T = string> {
  readonly #pairs = new Map<string, Pair<T>>();
  // Built by the first listing, which most applications never cause.
  #tree: Branch<T> | undefined;

  constructor(entries: Iterable<readonly [string, T]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  /** The value at `key`, in any letter case. */
  get(key: string): T | undefined {
    return this.#pairs.get(normalizeKey(key))?.[1];
  }

  /** `key` as it was first set, if it is there. */
  spelling(key: string): string | undefined {
    return this.#pairs.get(normalizeKey(key))?.[0];
  }

  /** Sets the value at `key`. `null` deletes that one key. */
  set(key: string, value: T | null): void {
    const normal = normalizeKey(key);
    const known = this.#pairs.get(normal);
    if (value === null) {
      this.#pairs.delete(normal);
      if (known) this.#index(known, 'delete');
    } else if (known) {
      known[1] = value;
    } else {
      const pair: Pair<T> = [key, value];
      this.#pairs.set(normal, pair);
      this.#index(pair, 'add');
    }
  }

  /** The keys below `prefix`, without it, as `IConfigStore.keys` gives them. */
  keys(prefix: string): string[] {
    return this.#below(prefix).map(([key]) => restOfKey(key, prefix));
  }

  /** The whole keys below `prefix`, each with its value. `''` gives all. */
  entries(prefix: string): [key: string, value: T][] {
    return this.#below(prefix).map((pair) => [...pair]);
  }

  #below(prefix: string): Pair<T>[] {
    if (!prefix) return [...this.#pairs.values()];
    if (!this.#tree) {
      this.#tree = newBranch();
      for (const pair of this.#pairs.values()) this.#index(pair, 'add');
    }
    let branch: Branch<T> | undefined = this.#tree;
    for (const step of stepsTo(prefix)) branch = branch?.branches.get(step);
    return [...(branch?.pairs ?? [])];
  }

  #index(pair: Pair<T>, action: 'add' | 'delete'): void {
    let branch = this.#tree;
    if (!branch) return;
    for (const step of stepsTo(pair[0]).slice(0, -1)) {
      const { branches }: Branch<T> = branch;
      branch = branches.get(step) ?? newBranch();
      branch.pairs[action](pair);
      if (branch.pairs.size) branches.set(step, branch);
      else branches.delete(step);
    }
  }
}
