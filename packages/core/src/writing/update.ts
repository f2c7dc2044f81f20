import { ConfigError, type Problem } from '../errors/config-error.ts';
import { fault } from '../errors/fault.ts';
import { KeyMap } from '../keys/key-map.ts';
import { joinKey } from '../keys/path.ts';
import { nodeOf, type GroupNode } from '../resolving/group-node.ts';
import type { Engine } from '../resolving/engine.ts';
import { newReading } from '../resolving/reading.ts';
import type { Patch } from '../schema/infer.ts';
import { isPlainObject } from '../schema/plain-object.ts';
import type { IConfigStore } from '../store/store.ts';
import type { Write } from './apply.ts';
import { NOT_DECLARED, NOT_WRITABLE } from './refusals.ts';
import { write, type Assignment } from './write.ts';

/** The options of `update`. */
export interface UpdateOptions {
  /** The one store to write to, as it was given to `use`. */
  readonly to?: IConfigStore | undefined;
}

/** What `update` did. */
export interface UpdateResult {
  /** The keys that went to some store. */
  readonly written: string[];
  /** Those of them for which a higher store, which was not written to, still wins. */
  readonly shadowed: string[];
}

/**
 * Writes several settings at once: all of them, or none. `null` deletes, `undefined` is skipped,
 * and a record keeps the names that the patch leaves out.
 */
export function update<C extends object>(
  config: C,
  patch: NoInfer<Patch<C>>,
  { to }: UpdateOptions = {},
): UpdateResult {
  const root = nodeOf(config);
  const { engine } = root;
  if (to && !(engine.stores.includes(to) && to.canWrite)) {
    throw fault('INVALID_ARGUMENT', '`to` must be a writable store that was given to use()');
  }

  const assignments: Assignment[] = [];
  const problems: Problem[] = [];
  let code: string | undefined;
  const refuse = (kind: string, key: string, message: string): void => {
    code ??= kind;
    problems.push({ key, message });
  };
  const gather = (node: GroupNode, values: unknown): void => {
    if (!isPlainObject(values)) {
      return refuse('INVALID_VALUE', node.key, 'is a group; give an object');
    }
    node.byName ??= new Map(node.members);
    for (const [name, value] of Object.entries(values)) {
      const member = node.byName.get(name);
      if (value === undefined) continue;
      if (!member) refuse('UNKNOWN_SETTING', joinKey(node.key, name), NOT_DECLARED);
      else if ('members' in member) gather(member, value);
      else if (!member.shape.options.writable) refuse('NOT_WRITABLE', member.key, NOT_WRITABLE);
      else assignments.push([member, value, Infinity]);
    }
  };
  gather(root, patch);
  if (code) throw new ConfigError(code, problems);

  const written = write(engine, assignments, to && [to]).filter(
    ({ targets, changes }) => targets.length && changes.length,
  );
  return {
    written: written.map(({ key }) => key),
    shadowed: written.filter((each) => isShadowed(engine, each)).map(({ key }) => key),
  };
}

function isShadowed({ stores }: Engine, { key, shape, changes, targets }: Write): boolean {
  const first = stores.indexOf(targets.find((store) => store.canRead) ?? targets[0]!);
  const reading = newReading(stores.slice(0, first).filter((store) => store.canRead));
  shape.read(key, reading);
  // A higher store that has only other names of a record hides nothing.
  const higher = new KeyMap(
    reading.taken
      .filter(({ store }) => reading.stores.includes(store))
      .map(({ key }) => [key, key] as const),
  );
  return changes.some(({ key, below }) => higher.get(key) ?? (below && higher.keys(key).length));
}
