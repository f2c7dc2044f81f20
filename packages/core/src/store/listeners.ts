import type { StoreEvent } from './store.ts';

/** The listeners of a store: `subscribe` is the store's member, and `tell` announces a change. */
export interface StoreListeners {
  subscribe(listener: (event: StoreEvent) => void): () => void;
  /** Calls every listener. If some throw, the rest are still called, and then it throws. */
  tell(event: StoreEvent): void;
}

/** Keeps a store's listeners. `onCount` hears how many there are whenever one comes or goes. */
export function storeListeners(onCount?: (count: number) => void): StoreListeners {
  // Wrapped, so that one function can hold two subscriptions.
  const subscriptions = new Set<{ readonly listener: (event: StoreEvent) => void }>();
  return {
    subscribe(listener) {
      const subscription = { listener };
      subscriptions.add(subscription);
      onCount?.(subscriptions.size);
      return () => {
        if (subscriptions.delete(subscription)) onCount?.(subscriptions.size);
      };
    },
    tell(event) {
      const errors: unknown[] = [];
      for (const subscription of [...subscriptions]) {
        try {
          if (subscriptions.has(subscription)) subscription.listener(event);
        } catch (error) {
          errors.push(error);
        }
      }
      if (errors.length) throw errors[0];
    },
  };
}
