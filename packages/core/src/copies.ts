// One process may hold several copies of the core: its ES and its CommonJS build, or two installs.
// Those that were built from the same sources work as one. Others know nothing of each other.

/** A digest of the sources, which the build fills in. A version would not tell two commits apart. */
declare const SOURCES: string | undefined;

function keyOf(name: string): symbol {
  return Symbol.for(`confstack:${typeof SOURCES === 'string' ? SOURCES : ''}:${name}`);
}

/** What all copies use under `name`: `own`, unless another copy came first. */
export function shared<T>(name: string, own: T): T {
  // This does nothing if the property is there, or if the global object is frozen.
  Reflect.defineProperty(globalThis, keyOf(name), { value: own });
  return (Reflect.get(globalThis, keyOf(name)) as T | undefined) ?? own;
}

/** Makes `instanceof type` hold for the instances that other copies make, too. */
export function shareInstances(name: string, type: { readonly prototype: object }): void {
  const tag = keyOf(name);
  Object.defineProperty(type.prototype, tag, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method, and has only its own instances.
      return this === type ? tag in Object(value) : Object[Symbol.hasInstance].call(this, value);
    },
  });
}
