import { joinKey } from '../../keys/grammar.ts';
import { placeBelow } from '../../lookup/lookup.ts';
import { compile } from '../../schema/compile.ts';
import type { Scope } from '../../schema/definition.ts';
import {
  declaredKey,
  type DataNode,
  type GroupNode,
  type Member,
  type ObjectNode,
  type SchemaNode,
} from '../../schema/node.ts';
import { NOT_DECLARED } from '../../state/write.ts';
import { frozenData } from '../../schema/compose.ts';
import { UNSET } from '../../schema/resolved.ts';
import { readIfSet } from './if-set.ts';
import { wouldLose, replacing } from './replace.ts';

/** Said of anything but an object that is given for a group. */
export const NOT_AN_OBJECT = 'is a group; give an object of its settings';

/** Whether `value` is an object of names, and not an array or an instance such as a `Map`. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Compiles what a list or record holds, whose values are frozen data. `any` is `[*]` or `*`. */
export function compileItem(item: unknown, scope: Scope, any: string): DataNode {
  const inner = { ...scope, name: undefined, path: [...scope.path, any] };
  return asData(compile(item, inner), inner);
}

/** `group` as one value, which is `undefined` while no store has any of it. Methods are left out. */
export function optionalObject(group: GroupNode): ObjectNode {
  const objectOf = ({ members }: GroupNode): ObjectNode =>
    objectNode(
      members.flatMap(({ name, path, node }) => {
        if (node.kind === 'method') return [];
        return { name, path, node: node.kind === 'group' ? (node.whole ?? objectOf(node)) : node };
      }),
    );
  const object = objectOf(group);
  return {
    ...object,
    options: { optional: true },
    read: (place, lookup) => readIfSet(object, place, lookup) ?? UNSET,
  };
}

function asData(node: SchemaNode, scope: Scope): DataNode {
  if (node.kind === 'group') {
    const members = node.members.map(({ name, path, node }) => ({
      name,
      path,
      node: asData(node, { ...scope, path: [...scope.path, ...path] }),
    }));
    return node.whole ?? objectNode(members);
  }
  if (node.kind !== 'method' && !node.options.writable) return node;
  scope.lookup.problems.push({
    key: declaredKey(scope.path),
    message:
      'cannot be writable or a method, since it is frozen data; make its list or record writable',
  });
  return objectNode([]);
}

function objectNode(members: readonly Member<DataNode>[]): ObjectNode {
  const self: ObjectNode = {
    kind: 'object',
    type: 'group',
    options: {},
    members,
    secret: members.some(({ node }) => node.secret),
    hidden: members.some(({ node }) => node.hidden),
    read: (place, lookup) =>
      frozenData(
        {},
        members.map(({ name, path, node }) => [name, node.read(placeBelow(place, path), lookup)]),
        true,
      ),
    encode(value, place, encoding) {
      const { problems } = encoding.lookup;
      if (value === null) return replacing(self, place);
      if (!isPlainObject(value)) {
        problems.push({ key: place.key, message: NOT_AN_OBJECT });
        return [];
      }
      // Members that the schema lacks are kept, by changing the declared ones one at a time.
      const isWhole = !encoding.merge && !wouldLose(self, place, encoding);
      const given = new Map(Object.entries(value));
      const content = members.flatMap(({ name, path, node }) => {
        const member = given.get(name);
        given.delete(name);
        if (member === undefined && (isWhole || encoding.merge)) return [];
        return node.encode(member ?? null, placeBelow(place, path), encoding);
      });
      for (const [name] of given) {
        problems.push({ key: joinKey([...place.path, name]), message: NOT_DECLARED });
      }
      return isWhole ? replacing(self, place, content) : content;
    },
  };
  return self;
}
