import { fault } from '../errors/fault.ts';
import { joinKey } from '../keys/path.ts';
import type { Engine } from '../resolving/engine.ts';
import { isSecretKey, readNow, runTimeKey } from '../resolving/run-time-key.ts';
import type { Shape } from '../resolving/shape.ts';
import { compile } from '../schema/compile.ts';
import { Definition } from '../schema/definition.ts';
import type { Field } from '../schema/field.ts';
import { write } from '../writing/write.ts';

/** A part of a key that is given at run time. */
export type KeyPart = string | number;

/** A method that reads: `getName('a', 'b')` gives the value at `Name.a.b`. */
export function getter<T>(field: Field<T>): Field<(...parts: KeyPart[]) => T, false> {
  return method(field, (engine, key, parts, shapeAt) => {
    const at = runTimeKey(engine, key, parts);
    return readNow(engine, shapeAt(at), at);
  });
}

/** A method that writes: `setName('a', value)` stores `value` at `Name.a`. `null` deletes. */
export function setter<T>(
  field: Field<T>,
): Field<(...args: [...parts: KeyPart[], value: T | null]) => void, false> {
  return method(field, (engine, key, args, shapeAt) => {
    const at = runTimeKey(engine, key, args.slice(0, -1));
    if (!at) throw fault('INVALID_ARGUMENT', 'set needs a key before its value');
    write(engine, [[{ key: at, shape: shapeAt(at) }, args.at(-1)]]);
  });
}

type Call = (engine: Engine, key: string, args: unknown[], at: (key: string) => Shape) => unknown;

function method(field: unknown, call: Call): never {
  const definition = new Definition({}, (scope) => {
    const plain = compile(field, scope);
    if (!('read' in plain)) throw new Error('needs a field such as string()');
    const secret = compile(field, { ...scope, secret: true, problems: [] }) as Shape;
    return {
      options: { ...plain.options, writable: false },
      item: plain,
      declare: (key) => plain.declare(joinKey(key, '*')),
      attach(engine, member) {
        const bound = (...args: unknown[]): unknown =>
          call(engine, member.key, args, (at) => (isSecretKey(engine, at) ? secret : plain));
        member.get = () => bound;
        (engine.methods ??= []).push(member);
      },
    };
  });
  if (field instanceof Definition) {
    // As a literal, its Unicode table would be loaded at every program's start.
    const verb = new RegExp('^[gs]et(?!\\p{Ll})', 'u');
    definition.segment = (name) => field.segment(name.replace(verb, ''));
  }
  return definition as never;
}
