import { fault } from '../errors/fault.ts';
import { loosePrefixes } from '../keys/loose-key.ts';
import { joinKey } from '../keys/path.ts';
import type { Engine, Setting } from '../resolving/engine.ts';
import { nodes, type GroupNode } from '../resolving/group-node.ts';
import { attempt, newReading, readingError } from '../resolving/reading.ts';
import { current, refresh } from '../resolving/refresh.ts';
import { showParts } from '../resolving/resolved.ts';
import type { Shape } from '../resolving/shape.ts';
import { compile } from '../schema/compile.ts';
import type { Compiled } from '../schema/definition.ts';
import type { DeclaredSetting } from '../keys/declared-keys.ts';
import { NOT_WRITABLE } from '../writing/refusals.ts';
import { write } from '../writing/write.ts';
import { groupObject } from './proxy.ts';

/** Reads and checks the settings of `schema` below `key`, and gives the object that has them. */
export function mount(engine: Engine, schema: unknown, key: string): object {
  const settings: Setting[] = [];
  const declared: DeclaredSetting[] = [];

  const mountAt = (shape: Compiled, key: string): Setting | GroupNode => {
    const refuse = (): never => {
      throw fault('NOT_WRITABLE', NOT_WRITABLE, key);
    };
    if ('members' in shape) {
      const all = shape.members.map(
        ([name, segment, member]) => [name, mountAt(member, joinKey(key, segment))] as const,
      );
      const members = all.filter(([, member]) => member.enumerable);
      const show = (json: boolean): object => showParts(members, json);
      const object = groupObject(key, all, show);
      const node = {
        engine,
        key,
        shape,
        members,
        show,
        enumerable: true,
        get: () => object,
        set: refuse,
      };
      nodes.set(object, node);
      return node;
    }
    const setting: Setting = {
      key,
      shape: shape as Shape,
      show: (json) => current(engine, setting).show(json),
      enumerable: 'read' in shape,
      get: engine.live ? () => current(engine, setting).value : () => setting.resolved.value,
      set: shape.options.writable ? (value): unknown => write(engine, [[setting, value]]) : refuse,
    } as Setting;
    shape.attach?.(engine, setting);
    declared.push(...shape.declare(key));
    if (setting.enumerable) settings.push(setting);
    return setting;
  };

  const reading = newReading(engine.readers);
  const root = mountAt(compile(schema, { ...reading, key, parsers: engine.parsers }), key);
  if (reading.problems.length) throw readingError(reading, 'INVALID_SCHEMA');
  for (const store of engine.stores) attempt(reading, store, () => store.prepare?.(declared));
  const error = refresh(engine, settings, false, reading);
  if (error) throw error;
  for (const setting of settings) {
    const loose = loosePrefixes(setting.key).pop()!;
    engine.byKey.set(loose, [...(engine.byKey.get(loose) ?? []), setting]);
  }
  return root.get() as object;
}
