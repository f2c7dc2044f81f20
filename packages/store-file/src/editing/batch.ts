import { keysAbove, looseName } from '@confstack/core';
import type { Step } from './steps.ts';

/** Steps that can be one edit of the text, since none changes what another finds there. */
export class Batch {
  readonly steps: Step[] = [];
  /** The keys of the steps, in their loose form. */
  readonly #keys = new Set<string>();
  /** How the steps spell each key above theirs, and the separator after it. */
  readonly #above = new Map<string, string>();

  /** Whether `key` is at, above or below that of a step, or spells a key above both in another way. */
  meets(key: string): boolean {
    const loose = looseName(key);
    if (this.#keys.has(loose) || this.#above.has(loose)) return true;
    return keysAbove(key).some((above) => {
      const name = looseName(above);
      const spelling = this.#above.get(name);
      return this.#keys.has(name) || (spelling !== undefined && !key.startsWith(spelling));
    });
  }

  /** Adds `step`, which meets no other. */
  add(step: Step): void {
    const { key } = step;
    this.steps.push(step);
    this.#keys.add(looseName(key));
    for (const above of keysAbove(key)) {
      this.#above.set(looseName(above), key.slice(0, above.length + 1));
    }
  }
}
