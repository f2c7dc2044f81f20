import { foreignError } from '../errors/foreign-error.ts';
import type { Plan, Shape } from '../resolving/shape.ts';
import type { StoreChange } from '../store/store-change.ts';
import type { IConfigStore } from '../store/store.ts';

/** The checked changes of one setting, and the stores that get them. */
export interface Write {
  readonly key: string;
  readonly shape: Shape;
  readonly changes: readonly StoreChange[];
  readonly targets: readonly IConfigStore[];
}

/** The change that brings back what `store` has at the key of `change`, if it can tell. */
export function undoOf(store: IConfigStore, change: StoreChange): StoreChange[] {
  return store.canRead ? [{ ...change, text: store.read(change.key) ?? null }] : [];
}

/** Writes to each store in turn. If one fails, those before it get their old text back. */
export function apply(writes: readonly Write[], stores: readonly IConfigStore[]): void {
  const undos: ((side: 1) => void)[] = [];
  for (const store of stores) {
    try {
      const plans = writes.map(
        ({ key, shape, changes, targets }): Plan | [] =>
          shape.plan?.(changes, key, store, targets.includes(store)) ??
          (targets.includes(store) ? [changes, undoOf(store, changes[0]!)] : []),
      );
      const send = (side: 0 | 1): void => {
        const changes = plans.flatMap((plan) => plan[side] ?? []);
        if (!store.writeMany) for (const { key, text } of changes) store.write(key, text);
        else if (changes.length) store.writeMany(changes);
      };
      // A store that fails half way is among those to restore.
      undos.push(send);
      send(0);
    } catch (error) {
      for (const undo of undos) {
        try {
          undo(1);
        } catch {
          // The first failure is the one to report, and the other stores still get their turn.
        }
      }
      const secret = writes.some(({ shape }) => shape.secret || shape.masked);
      throw foreignError(store, error, 'WRITE_FAILED', secret);
    }
  }
}
