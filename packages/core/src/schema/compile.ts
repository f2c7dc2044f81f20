import { messageOf } from '../errors/fault.ts';
import { joinKey } from '../keys/path.ts';
import { Definition, type Compiled, type Scope } from './definition.ts';

/** Compiles a field or a group, and notes its faults in `scope`. */
export function compile(entry: unknown, scope: Scope): Compiled {
  try {
    if (entry instanceof Definition) return entry.compile(scope);
    // A field from another copy of the core is an instance, so it is not taken for a group.
    if (!entry || Object.getPrototypeOf(Object.getPrototypeOf(entry) ?? entry)) {
      throw new Error('is not a group, or a field such as string() from this copy of confstack');
    }
    return {
      members: Object.entries(entry).map(([name, member]: [string, unknown]) => {
        if (name === 'toJSON') throw new Error('toJSON is reserved; use an alias');
        const segment = (member instanceof Definition ? member.segment(name) : name).replace(
          /:/g,
          '.',
        );
        return [name, segment, compile(member, { ...scope, key: joinKey(scope.key, segment) })];
      }),
    };
  } catch (error) {
    scope.problems.push({ key: scope.key, message: messageOf(error) });
    return { members: [] };
  }
}
