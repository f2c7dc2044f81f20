import { shared } from '../copies.ts';
import { fault } from '../errors/config-error.ts';
import { showAs } from '../errors/mask.ts';
import { joinKey, type KeyPath } from '../keys/grammar.ts';
import { attempt, newLookup, placeBelow, type Lookup } from '../lookup/lookup.ts';
import { compile } from '../schema/compile.ts';
import type { Scope } from '../schema/definition.ts';
import { declarations, type GroupNode, type SchemaNode } from '../schema/node.ts';
import { showParts, UNSET, type Resolved } from '../schema/resolved.ts';
import {
  addTo,
  referencesOf,
  type Engine,
  type Exposing,
  type Method,
  type Mounted,
  type Route,
  type Setting,
} from '../state/engine.ts';
import { current, transact } from '../state/transaction.ts';
import { enforce } from '../state/verdict.ts';
import { NOT_DECLARED, NOT_WRITABLE, write } from '../state/write.ts';

/** What stands behind a configuration, or behind a group in one. */
export interface Group extends Mounted<GroupNode> {
  readonly kind: 'group';
  /** By the names of their properties. */
  readonly members: ReadonlyMap<string, Group | Setting | Method>;
  /** What the application sees. */
  readonly object: object;
  /** For an optional group: the setting whose value is `object`, or `undefined` while it is absent. */
  readonly presence?: Setting | undefined;
}

/** Where a schema is mounted. */
export type Site = Omit<Mounted, 'node' | 'key'>;

/** The group behind each object. Those carry settings only, so it is kept outside. */
export const groups: WeakMap<object, Group> = /* @__PURE__ */ shared('groups', new WeakMap());

/** The group of a configuration or of a group in one. */
export function groupOf(config: object): Group {
  const group = groups.get(config);
  if (group) return group;
  throw fault(
    'INVALID_ARGUMENT',
    'expected what build() returned, or a group in it, from this copy of confstack; check that @confstack/core is installed only once',
  );
}

/** Every setting and method in `member`, at any depth. */
export function leavesOf(member: Group | Setting | Method): (Setting | Method)[] {
  if (member.kind !== 'group') return [member];
  const leaves = [...member.members.values()].flatMap(leavesOf);
  return member.presence ? [member.presence, ...leaves] : leaves;
}

/** The values of `group` as they may be printed. */
function show({ members }: Pick<Group, 'members'>, json: boolean): object {
  const parts = [...members].flatMap(([name, member]) => {
    if (member.kind === 'method') return [];
    const part =
      member.kind === 'setting'
        ? current(member)
        : member.presence
          ? current(member.presence)
          : { show: () => show(member, json) };
    return [[name, part] as const];
  });
  return showParts(parts, json);
}

/** The value of an optional group that is there. */
export function presentValue(group: Pick<Group, 'object' | 'members'>): Resolved {
  return { value: group.object, text: '', show: (json) => show(group, json) };
}

/** The accessors of the property for `member`. */
function propertyOf(member: Group | Setting | Method): PropertyDescriptor {
  const { engine, key } = member;
  const set = (value: unknown): void => {
    if (member.kind !== 'setting') {
      throw fault(
        'NOT_WRITABLE',
        `is a ${member.kind}; assign single settings, or use update()`,
        key,
      );
    }
    if (!member.node.options.writable) throw fault('NOT_WRITABLE', NOT_WRITABLE, key);
    write(engine, [{ to: member, value: member.node.options.optional ? (value ?? null) : value }]);
  };
  let get = (member.node as Partial<Exposing<typeof member>>).expose?.(member);
  if (member.kind === 'group') {
    const { presence, object } = member;
    get = presence ? propertyOf(presence).get : () => object;
  } else if (member.kind === 'setting') {
    get ??= engine.live ? () => current(member).value : () => member.resolved.value;
  }
  return { get, set, enumerable: member.kind !== 'method' };
}

/**
 * The object of a group. Declared names are its own accessors, which cost a tenth of a trap; the
 * rest falls through to its prototype, a Proxy that refuses writes. Each group has a Proxy of its
 * own: with a shared one, V8 turns the objects of a second configuration into dictionaries.
 */
function objectOf(path: KeyPath, members: Group['members']): object {
  // Libraries that merge and clone know a plain object by this, and give its prototype to the copy.
  const plain = Object.defineProperty({}, 'constructor', { value: Object, writable: true });
  const prototype = new Proxy(plain, {
    set(target, name, value, receiver) {
      if (Object.isExtensible(receiver)) return Reflect.set(target, name, value, receiver);
      throw fault('UNKNOWN_SETTING', NOT_DECLARED, joinKey([...path, String(name)]));
    },
  });
  const properties = [...members].map(([name, member]) => [name, propertyOf(member)] as const);
  const object = Object.create(prototype, Object.fromEntries(properties)) as object;
  return Object.freeze(showAs(object, (json) => show({ members }, json)));
}

/** Mounts `node` at `below` in `site`. Its settings have no values yet. */
export function mountNode(
  node: SchemaNode,
  site: Site,
  below: KeyPath = [],
): Group | Setting | Method {
  const { engine, binding } = site;
  const path = [...site.path, ...below];
  const route: Route = (root, lookup) => placeBelow(site.route(root, lookup), below);
  const mounted = { engine, binding, key: joinKey(path), path, route };
  if (node.kind === 'method') return { kind: 'method', node, ...mounted };
  if (node.kind !== 'group') {
    const unread: Omit<Setting, 'resolved'> = { kind: 'setting', node, readAt: 0, ...mounted };
    return unread as Setting;
  }
  const members = new Map(
    node.members.map(({ name, path, node }) => [name, mountNode(node, site, [...below, ...path])]),
  );
  const object = objectOf(path, members);
  const there = presentValue({ object, members });
  const { whole } = node;
  const presence: Setting | undefined = whole && {
    kind: 'setting',
    node: {
      ...whole,
      read: (place, lookup) => (whole.read(place, lookup) === UNSET ? UNSET : there),
    },
    ...mounted,
    isPresence: true,
    resolved: UNSET,
    readAt: 0,
  };
  const group: Group = { kind: 'group', node, ...mounted, members, object, presence };
  groups.set(group.object, group);
  return group;
}

/** Compiles `entry` for the stores of `engine`. Throws one error for all of its faults. */
export function compileFor(
  engine: Engine,
  entry: unknown,
  scope: Pick<Scope, 'path' | 'secret' | 'hidden'>,
): SchemaNode {
  const { parsers, options } = engine;
  const lookup = newLookup();
  const node = compile(entry, { parsers, separator: options.separator, ...scope, lookup });
  enforce(engine, lookup, 'INVALID_SCHEMA');
  return node;
}

/** Tells the stores which keys `node` reads at `path`. */
export function prepare(engine: Engine, node: SchemaNode, path: KeyPath, lookup: Lookup): void {
  const declared = declarations(node, path);
  for (const store of engine.stores) {
    referencesOf(store)?.declare(engine, node, path);
    attempt(lookup, store, () => {
      store.prepare?.(declared);
      lookup.warnings.push(...(store.warningsFor?.() ?? []));
    });
  }
}

/** Reads and checks the settings of `schema` at `site`, and gives the object that has them. */
export function mount(schema: unknown, site: Site, addRules?: (root: Group) => void): object {
  const { engine, path } = site;
  const lookup = newLookup();
  const node = compileFor(engine, schema, { path });
  const root = mountNode(node, site);
  const leaves = leavesOf(root);
  addRules?.(root as Group);
  prepare(engine, node, path, lookup);
  const settings = leaves.filter((leaf) => leaf.kind === 'setting');
  const error = transact(engine, settings, false, lookup);
  if (error) throw error;
  for (const leaf of leaves) engine.members.add(leaf);
  for (const setting of settings) {
    for (const key of [setting.key, ...(setting.node.options.formerly ?? [])])
      addTo(engine.byKey, key, setting);
  }
  return propertyOf(root).get!() as object;
}
