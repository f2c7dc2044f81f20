import { fault } from '../errors/config-error.ts';
import { joinKey, splitKey, type KeyPath } from '../keys/grammar.ts';
import { newLookup } from '../lookup/lookup.ts';
import { compile } from '../schema/compile.ts';
import { Definition, type Scope } from '../schema/definition.ts';
import type { Field } from '../schema/field.ts';
import { withFormerPaths } from '../schema/formerly.ts';
import type { DataNode, MethodNode } from '../schema/node.ts';
import type { Exposing, Method, Route } from '../state/engine.ts';
import type { Site } from './mount.ts';
import { getAt, isSecretAt, setAt, siteBelow } from './run-time-key.ts';

/** A part of a key that is given at run time. */
export type KeyPart = string | number;

/** A method that reads: `getName('a', 'b')` gives the value at `Name.a.b`. */
export function getter<T>(field: Field<T>): Field<(...parts: KeyPart[]) => T, false> {
  return method(field, (parts, find) => getAt(...find(parts)));
}

/** A method that writes: `setName('a', value)` stores `value` at `Name.a`. `null` deletes. */
export function setter<T>(
  field: Field<T>,
): Field<(...args: [...parts: KeyPart[], value: T | null]) => void, false> {
  return method(field, (args, find) => {
    const [site, node] = find(args.slice(0, -1));
    if (!site.path.length) throw fault('INVALID_ARGUMENT', 'set needs a key before its value');
    setAt(site, node, args.at(-1));
  });
}

/** What a method does. `find` gives the site of some parts of a key, and the node to use there. */
type Call = (args: unknown[], find: (parts: unknown[]) => [Site, DataNode]) => unknown;

/** `name` without its `get`, `set`, `Get` or `Set`, if that is a word of its own. */
function withoutVerb(name: string): string {
  const next = name.charAt(3);
  return /^[GgSs]et/.test(name) && next === next.toUpperCase() ? name.slice(3) : name;
}

function pathOf(parts: readonly unknown[], key: string): KeyPath {
  return parts.flatMap((part) => {
    if (typeof part === 'number' || (typeof part === 'string' && part))
      return splitKey(String(part));
    throw fault('INVALID_ARGUMENT', 'a part of a key must be a number or text, not empty', key);
  });
}

/** The site of `method`, at which each store also has what it holds under the former keys. */
function withFormerKeys(method: Method): Site {
  const { path, node } = method;
  const route: Route = (root, lookup) => withFormerPaths(method.route(root, lookup), node.formerly);
  return { engine: method.engine, binding: method.binding, path, route };
}

/** `GetName` and `SetName` once kept their verbs in the key, and text that is stored there is still read. */
function formerPaths(field: Definition, { path, name = '' }: Scope): KeyPath[] {
  const own = withoutVerb(name);
  if (own === name || !/^[GS]/.test(name) || field.keyFor(own) !== own) return [];
  const group = path.slice(0, path.length - splitKey(own).length);
  return [...new Set([name, `Get${own}`, `Set${own}`])].map((each) => [
    ...group,
    ...splitKey(each),
  ]);
}

function method(field: unknown, call: Call): never {
  const compileMethod = (scope: Scope): MethodNode & Exposing<Method> => {
    const inner = { ...scope, name: undefined, path: [...scope.path, '*'] };
    const plain = compile(field, inner);
    if (plain.kind === 'group' || plain.kind === 'method') {
      throw new Error('needs a field such as string() or list(), not a group or a method');
    }
    const secret = compile(field, { ...inner, secret: true, lookup: newLookup() }) as DataNode;
    return {
      kind: 'method',
      item: plain,
      formerly: formerPaths(field as Definition, scope),
      expose(member) {
        const start = withFormerKeys(member);
        const bound = (...args: unknown[]): unknown =>
          call(args, (parts) => {
            const site = siteBelow(start, pathOf(parts, joinKey(start.path)));
            return [site, isSecretAt(site) ? secret : plain];
          });
        return () => bound;
      },
    };
  };
  const keyFor = (name: string): string =>
    field instanceof Definition ? field.keyFor(withoutVerb(name)) : name;
  return new Definition(compileMethod, keyFor) as never;
}
