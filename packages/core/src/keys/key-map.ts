import { normalizeKey } from './normalize-key.ts';

type Entry<T> = [key: string, value: T];

type Branch<T> = [entries: Set<Entry<T>>, branches: Map<string, Branch<T>>];

function newBranch<T>(): Branch<T> {
  return [new Set(), new Map()];
}

/** Cuts before each separator, so that the pieces join to the key's own spelling. */
function pieces(key: string): string[] {
  return key ? key.split(/(?=[.:[])/) : [];
}

/**
 * A map for store authors that compares keys as confstack does, and lists those below a prefix at
 * a cost that follows the answer. A key keeps the spelling and the place that it was first set with.
 */
export class KeyMap<T = string> {
  readonly #entries = new Map<string, Entry<T>>();
  // Built by the first call of `keys`, which most applications never cause.
  #tree: Branch<T> | undefined;

  constructor(entries: Iterable<readonly [string, T]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  /** The value at `key`, in any letter case. */
  get(key: string): T | undefined {
    return this.#entries.get(normalizeKey(key))?.[1];
  }

  /** Sets the value at `key`. `null` deletes that one key. */
  set(key: string, value: T | null): void {
    const normal = normalizeKey(key);
    const known = this.#entries.get(normal);
    if (value === null) {
      this.#entries.delete(normal);
      if (known) this.#index(known, 'delete');
    } else if (known) {
      known[1] = value;
    } else {
      const entry: Entry<T> = [key, value];
      this.#entries.set(normal, entry);
      this.#index(entry, 'add');
    }
  }

  /** The keys below `prefix`, without it, as `IConfigStore.keys` gives them. */
  keys(prefix: string): string[] {
    const path = pieces(normalizeKey(prefix));
    return this.#below(path).map(([key]) =>
      prefix ? pieces(key).slice(path.length).join('').replace(/^[.:]/, '') : key,
    );
  }

  /** The whole keys below `prefix`, each with its value. `''` gives all. */
  entries(prefix: string): [key: string, value: T][] {
    return this.#below(pieces(normalizeKey(prefix))).map((entry) => [...entry]);
  }

  #below(path: readonly string[]): Entry<T>[] {
    if (!path.length) return [...this.#entries.values()];
    if (!this.#tree) {
      this.#tree = newBranch();
      for (const entry of this.#entries.values()) this.#index(entry, 'add');
    }
    let branch: Branch<T> | undefined = this.#tree;
    for (const piece of path) branch = branch?.[1].get(piece);
    return [...(branch?.[0] ?? [])];
  }

  #index(entry: Entry<T>, action: 'add' | 'delete'): void {
    let branch = this.#tree;
    if (!branch) return;
    for (const piece of pieces(normalizeKey(entry[0])).slice(0, -1)) {
      const branches: Branch<T>[1] = branch[1];
      const next = branches.get(piece) ?? newBranch<T>();
      next[0][action](entry);
      if (next[0].size) branches.set(piece, next);
      else branches.delete(piece);
      branch = next;
    }
  }
}
