import { shared } from '../copies.ts';
import { fault } from '../errors/config-error.ts';
import { nameOf } from '../errors/foreign-error.ts';
import type { IConfigStore } from './store.ts';

/** The store inside each wrapper. */
export const wrapped: WeakMap<IConfigStore, IConfigStore> = /* @__PURE__ */ shared(
  'wrapped',
  new WeakMap(),
);

/** The same store, never written to. */
export function readOnly(store: IConfigStore): IConfigStore {
  return wrap(store, {
    canWrite: false,
    writeMany: undefined,
    write(key): never {
      throw fault('READ_ONLY', `cannot be written, since ${nameOf(store)} is read-only`, key);
    },
  });
}

/** `store` with some members `replaced`. One that is replaced by `undefined` is gone. */
export function wrap(store: IConfigStore, replaced: Partial<IConfigStore>): IConfigStore {
  // The target is not the store, whose frozen members a Proxy could not replace.
  const wrapper = new Proxy(replaced, {
    has: (_, name) =>
      Object.hasOwn(replaced, name) ? Reflect.get(replaced, name) !== undefined : name in store,
    get(_, name) {
      const member: unknown = Reflect.get(Object.hasOwn(replaced, name) ? replaced : store, name);
      return typeof member === 'function' ? member.bind(store) : member;
    },
  }) as IConfigStore;
  if (typeof store === 'object' && store) wrapped.set(wrapper, wrapped.get(store) ?? store);
  return wrapper;
}
