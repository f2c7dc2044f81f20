import type { IConfigStore } from './store.ts';

/** Where a text or an error comes from: a store, or something else with a name. */
export type Origin = Pick<IConfigStore, 'name' | 'secret' | 'locate'>;

/** What errors call `store`. */
export function nameOf(store: Origin): string {
  return store.name ?? 'unnamed store';
}

/** Where `store` has `key`, as exactly as it can say. */
export function sourceOf(store: Origin, key: string): string {
  return store.locate?.(key) ?? nameOf(store);
}
