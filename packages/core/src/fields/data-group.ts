import { joinKey, placeBelow } from '../keys/path.ts';
import { frozenData } from '../resolving/compose.ts';
import type { Shape } from '../resolving/shape.ts';
import { compile } from '../schema/compile.ts';
import type { Compiled, CompiledGroup, Scope } from '../schema/definition.ts';
import { isPlainObject } from '../schema/plain-object.ts';
import { NOT_DECLARED } from '../writing/refusals.ts';
import { planMany, replacing } from '../writing/replace.ts';

/** Compiles a field or a group whose values are frozen data: an element of a list, for one. */
export function dataShape(entry: unknown, scope: Scope): Shape {
  return asData(compile(entry, scope), scope);
}

function asData(compiled: Compiled, scope: Scope): Shape {
  if ('members' in compiled) return groupShape(compiled, scope);
  if ('read' in compiled && !compiled.options.writable) return compiled;
  scope.problems.push({
    key: scope.key,
    message: 'cannot be writable or a method; make its list or record writable',
  });
  return groupShape({ members: [] }, scope);
}

function groupShape(group: CompiledGroup, scope: Scope): Shape {
  const members = group.members.map(
    ([name, segment, member]) =>
      [name, segment, asData(member, { ...scope, key: joinKey(scope.key, segment) })] as const,
  );
  return {
    type: 'group',
    options: {},
    fields: members,
    secret: members.some(([, , shape]) => shape.secret),
    masked: members.some(([, , shape]) => shape.masked),
    declare: (key) => members.flatMap(([, segment, shape]) => shape.declare(joinKey(key, segment))),
    read: (key, reading) =>
      frozenData(
        {},
        members.map(([name, segment, shape]) => [name, shape.read(joinKey(key, segment), reading)]),
        true,
      ),
    encode(value, place, encoding) {
      const { problems, merge } = encoding;
      if (value === null) return replacing(place, 'group');
      if (!isPlainObject(value)) {
        problems.push({ key: place.key, message: 'is a group; give an object' });
        return [];
      }
      const given = new Map(Object.entries(value));
      const content = members.flatMap(([name, segment, shape]) => {
        const member = given.get(name);
        given.delete(name);
        return member === undefined
          ? []
          : shape.encode(member, placeBelow(place, segment), encoding);
      });
      for (const [name] of given)
        problems.push({ key: joinKey(place.key, name), message: NOT_DECLARED });
      return merge ? content : replacing(place, 'group', content);
    },
    plan: planMany,
  };
}
