import { fault } from '../errors/fault.ts';
import { joinKey } from '../keys/path.ts';
import { showParts, type Part, type Resolved } from '../resolving/resolved.ts';
import { showAs } from '../errors/mask.ts';
import { NOT_DECLARED, NOT_WRITABLE } from '../writing/refusals.ts';

/** A declared name of a group. */
type Property = readonly [name: string, descriptor: PropertyDescriptor];

/**
 * The object of a group. Declared names are its own accessors, which cost a tenth of a trap; the
 * rest falls through to its prototype, a Proxy that refuses writes. Each group has a Proxy of its
 * own: with a shared one, V8 turns the objects of a second configuration into dictionaries.
 */
export function groupObject(
  key: string,
  properties: readonly Property[],
  show: (json: boolean) => unknown,
): object {
  return Object.freeze(
    Object.create(
      new Proxy(showAs({}, show), {
        set(_, name) {
          throw fault('UNKNOWN_SETTING', NOT_DECLARED, joinKey(key, String(name)));
        },
      }),
      Object.fromEntries(properties),
    ) as object,
  );
}

/** The object of a record, whose names are known only at run time. `assign` makes it writable. */
export function recordProxy(
  key: string,
  all: () => readonly Part[],
  lookUp: (name: string) => Resolved | undefined,
  assign?: (name: string, value: unknown) => void,
): object {
  const find = (name: string | symbol): Resolved | undefined =>
    typeof name === 'string' ? lookUp(name) : undefined;
  const set = (name: string | symbol, value: unknown): true => {
    if (!assign || typeof name !== 'string') throw fault('NOT_WRITABLE', NOT_WRITABLE, key);
    assign(name, value);
    return true;
  };
  const target = showAs({}, (json) => showParts(all(), json));
  return new Proxy(target, {
    get(_, name) {
      const entry = name === 'toJSON' ? undefined : find(name);
      if (entry) return entry.value;
      // An absent name must not lead to `Object.prototype`.
      return name === '__proto__' || name === 'constructor' ? undefined : target[name as never];
    },
    has: (_, name) => !!find(name),
    ownKeys: () => all().map(([name]) => name),
    getOwnPropertyDescriptor(_, name) {
      const entry = find(name);
      const writable = !!assign;
      return entry && { value: entry.value, writable, enumerable: true, configurable: true };
    },
    set: (_, name, value) => set(name, value),
    deleteProperty: (_, name) => set(name, null),
    defineProperty: () => false,
    setPrototypeOf: () => false,
    preventExtensions: () => false,
  });
}
