import { fault } from '../errors/fault.ts';
import { joinKey } from '../keys/path.ts';
import { settingsAt, type Engine } from './engine.ts';
import { attempt, newReading, readingError } from './reading.ts';
import type { Shape } from './shape.ts';

/**
 * The key that `parts`, given at run time, make below `key`. A number in them is an index where
 * some store has a list.
 */
export function runTimeKey(engine: Engine, key: string, parts: readonly unknown[]): string {
  const whole = parts.reduce<string>((joined, part) => {
    if (typeof part === 'number' || (typeof part === 'string' && part)) {
      return joinKey(joined, String(part).replace(/:/g, '.'));
    }
    throw fault('INVALID_ARGUMENT', 'a part of a key must be a number or text, not empty', joined);
  }, key);
  return whole
    .slice(key.length)
    .split(/(?=[.:[])/)
    .reduce((above, piece) => {
      const element = `${above}[${piece.slice(1)}]`;
      const isIndex = /^\.\d+$/.test(piece) && (has(engine, element) || has(engine, `${above}[0]`));
      return isIndex ? element : above + piece;
    }, key);
}

/** Whether some store has text at or below `key`. One that fails says so when the key is read. */
function has({ readers }: Engine, key: string): boolean {
  return readers.some((store) =>
    attempt(
      newReading(readers),
      store,
      () => (store.read(key) ?? store.keys?.(key)[0]) !== undefined,
    ),
  );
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
