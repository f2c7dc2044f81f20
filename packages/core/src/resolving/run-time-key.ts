import { fault } from '../errors/fault.ts';
import { joinKey } from '../keys/path.ts';
import { newReading, readingError } from './reading.ts';
import { settingsAt, type Engine } from './engine.ts';

import type { Shape } from './shape.ts';

/** The key that `parts`, given at run time, make below `key`. */
export function runTimeKey(key: string, parts: readonly unknown[]): string {
  return parts.reduce<string>((joined, part) => {
    if (typeof part === 'number' || (typeof part === 'string' && part)) {
      return joinKey(joined, String(part).replace(/:/g, '.'));
    }
    throw fault('INVALID_ARGUMENT', 'a part of a key must be a number or text, not empty', joined);
  }, key);
}

/** Whether a declared setting makes the text at `key` a secret. */
export function isSecretKey(engine: Engine, key: string): boolean {
  return settingsAt(engine, [key]).some(({ shape }) => shape.secret);
}

/** Reads a value from the stores as they are now. */
export function readNow(engine: Engine, shape: Shape, key: string): unknown {
  const reading = newReading(engine.readers);
  const { value } = shape.read(key, reading);
  if (reading.problems.length) throw readingError(reading);
  return value;
}
