import { fault } from '../errors/fault.ts';
import { string } from '../fields/string.ts';
import { KeyMap } from '../keys/key-map.ts';
import { joinKey, placeOf } from '../keys/path.ts';
import { mount } from '../proxy/mount.ts';
import type { Engine } from '../resolving/engine.ts';
import { nodeOf } from '../resolving/group-node.ts';
import { attempt, newReading, readingError } from '../resolving/reading.ts';
import { isSecretKey, readNow, runTimeKey } from '../resolving/run-time-key.ts';
import type { Shape } from '../resolving/shape.ts';
import { compile } from '../schema/compile.ts';
import type { Field, Schema } from '../schema/field.ts';
import type { Config } from '../schema/infer.ts';
import { write } from '../writing/write.ts';

/** Untyped access to the keys at and below one path. It reads the stores as they are. */
export interface Section {
  /** The last segment of its path. */
  readonly key: string;
  /** Its whole key, dotted. */
  readonly path: string;
  /** The text at its path, or `null`. */
  readonly value: string | null;
  /** The sections right below it, from all stores together. */
  children(): Section[];
  /** The section at `path` below this one. */
  section(path: string): Section;
  /** The text at `path` below this section, or `null`. */
  get(path: string): string | null;
  /** The value of `field` at `path` below this section. */
  get<T>(path: string, field: Field<T>): T;
  /** Writes `text` at `path` below this section, to every writable store. `null` deletes. */
  set(path: string, text: string | null): void;
  /** A live configuration rooted here. It lasts as long as its parent, so bind once and keep it. */
  bind<S extends Schema>(schema: S): Config<S>;
}

/** The section at `path` (`A.B` or `A:B`) of a configuration or a group. */
export function section(config: object, path = ''): Section {
  const { engine, key } = nodeOf(config);
  return sectionAt(engine, below(engine, key, path));
}

/** The key of `path` below `key`. */
function below(engine: Engine, key: string, path: string): string {
  return path === '' ? key : runTimeKey(engine, key, [path]);
}

function sectionAt(engine: Engine, path: string): Section {
  const get = (at: string, field?: Field): unknown => {
    const key = below(engine, path, at);
    return readNow(engine, shapeAt(engine, key, field), key);
  };
  const self = {
    key: String(placeOf(path).path.at(-1) ?? ''),
    path,
    children: () => childKeys(engine, path).map((key) => sectionAt(engine, joinKey(path, key))),
    section: (at: string) => sectionAt(engine, below(engine, path, at)),
    get,
    set(at: string, value: string | null): void {
      const key = below(engine, path, at);
      if (!key) throw fault('INVALID_ARGUMENT', 'set needs a key before its value');
      write(engine, [[{ key, shape: shapeAt(engine, key) }, value]]);
    },
    bind: (schema: Schema) => mount(engine, schema, path),
  };
  // Not enumerable, so that printing a section shows no secret.
  return Object.defineProperty(self, 'value', { get: () => (path ? get('') : null) }) as Section;
}

function shapeAt(engine: Engine, key: string, field: Field = string()): Shape {
  const secret = isSecretKey(engine, key);
  const reading = newReading(engine.readers);
  const compiled = compile(field, { ...reading, key, parsers: engine.parsers, secret });
  if (reading.problems.length) throw readingError(reading, 'INVALID_SCHEMA');
  if ('read' in compiled) return compiled;
  throw fault('INVALID_ARGUMENT', 'get needs a field such as string(); for a group use bind', key);
}

function childKeys({ readers }: Engine, path: string): string[] {
  const reading = newReading(readers);
  const names = new KeyMap<true>();
  for (const store of readers) {
    for (const key of attempt(reading, store, () => store.keys?.(path)) ?? []) {
      const [first] = key.split(/[.:]|(?=\[\d+])/);
      if (first && first !== '$l') names.set(first, true);
    }
  }
  if (reading.problems.length) throw readingError(reading);
  return names.keys('');
}
