import { nodeOf, type GroupNode } from '../resolving/group-node.ts';
import { current } from '../resolving/refresh.ts';
import type { Resolved } from '../resolving/resolved.ts';
import type { Snapshot } from '../schema/infer.ts';

const latest = new WeakMap<GroupNode | Resolved, unknown>();

/**
 * The settings of a configuration or a group as plain frozen data, with secrets in the clear. It is
 * the same object until something changes.
 */
export function snapshot<C extends object>(config: C): Snapshot<C> {
  return dataOf(nodeOf(config)) as Snapshot<C>;
}

function dataOf(owner: GroupNode | Resolved): unknown {
  const last = latest.get(owner) as Record<string, unknown> | undefined;
  const { value, parts } = owner as Resolved;
  const entries =
    'members' in owner
      ? owner.members.map(
          ([name, member]) =>
            [name, dataOf('members' in member ? member : current(owner.engine, member))] as const,
        )
      : parts?.map(([name, part]) => [name, dataOf(part)] as const);
  if (entries) {
    if (last && entries.every(([name, value]) => Object.is(last[name], value))) return last;
    const data = Array.isArray(value)
      ? entries.map(([, value]) => value)
      : Object.fromEntries(entries);
    latest.set(owner, Object.freeze(data));
    return data;
  }
  if (value instanceof Date || value instanceof URL) {
    // The copy in an earlier snapshot serves until someone changes it.
    if ((last as typeof value | undefined)?.toJSON() === value.toJSON()) return last;
    latest.set(owner, value);
  }
  return value;
}
