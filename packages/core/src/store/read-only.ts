import { fault } from '../errors/fault.ts';
import { nameOf } from './store-name.ts';
import type { IConfigStore } from './store.ts';

/** The same store, never written to. */
export function readOnly(store: IConfigStore): IConfigStore {
  const replaced = {
    canWrite: false,
    writeMany: undefined,
    write(key: string): never {
      throw fault('READ_ONLY', `cannot be written, since ${nameOf(store)} is read-only`, key);
    },
  };
  // The target is not the store, whose frozen members a Proxy could not replace.
  return new Proxy(replaced, {
    has: (_, name) => name !== 'writeMany' && name in store,
    get(_, name) {
      const member: unknown = (Object.hasOwn(replaced, name) ? replaced : store)[name as never];
      return typeof member === 'function' ? member.bind(store) : member;
    },
  }) as unknown as IConfigStore;
}
