import { ConfigurationBuilder } from '../builder/builder.ts';
import { fault } from '../errors/fault.ts';
import { group } from '../fields/group.ts';
import { joinKey } from '../keys/path.ts';
import type { ITypeParser } from '../parsers/type-parser.ts';
import type { Setting } from '../resolving/engine.ts';
import { settingsIn } from '../resolving/group-node.ts';
import { newReading, readingError } from '../resolving/reading.ts';
import type { Compiled, Definition, Scope } from '../schema/definition.ts';
import type { Schema } from '../schema/field.ts';
import type { IConfigStore } from '../store/store.ts';

/** A schema, a builder or a configuration, in the one form that introspection works on. */
export interface Subject {
  readonly key: string;
  readonly shape: Compiled;
  readonly stores: readonly IConfigStore[];
  /** What a built configuration has: its own settings, and all settings and methods on its stores. */
  readonly built?: { readonly own: readonly Setting[]; readonly all: readonly Setting[] };
}

// This entry is built apart, with copies of what it imports. This must be the running core's.
const nodes = ConfigurationBuilder['nodes'];

const BUILT_IN = /^(string|bool|int|double|long|duration|date|url|uuid|credential|oneOf)$/;

/**
 * A schema alone has no registry. A registered type stands in as its text, or as whatever value was
 * given as its default.
 */
const standIns = {
  get(type: string): ITypeParser<unknown> | undefined {
    let given: unknown;
    const format = (value: unknown): string => {
      given = value;
      return typeof value === 'string' ? value : UNKNOWN_TEXT;
    };
    const parse = (text: string): unknown => (text === UNKNOWN_TEXT ? given : text);
    return BUILT_IN.test(type) ? undefined : { type, parse, format };
  },
} as Scope['parsers'];

/** Stands for a text that only a parser which is not at hand could give. */
export const UNKNOWN_TEXT = '\0';

/** Finds out what `target` is. Throws if its schema is invalid. */
export function subjectOf(target: object): Subject {
  const node = nodes.get(target);
  if (node) {
    const { key, shape, engine } = node;
    const built = {
      own: settingsIn(node),
      all: [...engine.byKey.values(), engine.methods ?? []].flat(),
    };
    return { key, shape, stores: engine.stores, built };
  }
  const isBuilder = target instanceof ConfigurationBuilder;
  const reading = newReading([]);
  const parsers = isBuilder ? target['parsers'] : standIns;
  const root = group(isBuilder ? target['members'] : (target as Schema)) as unknown as Definition;
  const shape = root.compile({ ...reading, key: '', parsers });
  if (reading.problems.length) throw readingError(reading, 'INVALID_SCHEMA');
  return { key: '', shape, stores: isBuilder ? target['stores'] : [] };
}

/** Each setting and method of `shape`, with its key and the name of its property. */
export function leavesOf(
  shape: Compiled,
  key: string,
  name = '',
): (readonly [key: string, name: string, leaf: Exclude<Compiled, { members: unknown }>])[] {
  return 'members' in shape
    ? shape.members.flatMap(([name, segment, each]) => leavesOf(each, joinKey(key, segment), name))
    : [[key, name, shape]];
}

/** Throws unless `target` is a builder, a configuration or a group in one. */
export function expectLayered(target: object): void {
  if (target instanceof ConfigurationBuilder || nodes.has(target)) return;
  throw fault(
    'INVALID_ARGUMENT',
    'expected a builder, a configuration or a group in one, from this copy of confstack',
  );
}

/** The stores of a builder or a configuration, the one that wins first. */
export function layersOf(target: object): IConfigStore[] {
  expectLayered(target);
  return [...(nodes.get(target)?.engine.stores ?? (target as ConfigurationBuilder)['stores'])];
}
