import { fault } from '../errors/fault.ts';
import type { CompiledGroup } from '../schema/definition.ts';
import type { Engine, Member, Setting } from './engine.ts';

/** What stands behind a configuration, or behind a group in one. Methods are not members. */
export interface GroupNode extends Member {
  readonly engine: Engine;
  readonly shape: CompiledGroup;
  readonly members: readonly (readonly [name: string, member: Setting | GroupNode])[];
  /** The same members. It is built by the first `update`. */
  byName?: Map<string, Setting | GroupNode>;
}

/** The node of each configuration and group. They carry settings only, so it is kept outside. */
export const nodes: WeakMap<object, GroupNode> = new WeakMap();

/** The node of a configuration or of a group in one. */
export function nodeOf(config: object): GroupNode {
  const node = nodes.get(config);
  if (node) return node;
  throw fault(
    'INVALID_ARGUMENT',
    'expected what build() returned, or a group in it, from this copy of confstack',
  );
}

/** Every setting in `node`, at any depth. */
export function settingsIn(node: GroupNode): Setting[] {
  return node.members.flatMap(([, each]) => ('members' in each ? settingsIn(each) : each));
}
