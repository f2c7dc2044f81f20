import { splitKey } from '@confstack/core';
// It is built in, so that variables follow the store's own rules with nothing more to install.
import { envStore } from '@confstack/store-env';

/** The usual variable for `key`, which may hold `<name>`, or `''` if there is none. */
export const usualVariable = (key: string): string =>
  envStore({ env: {} }).namesFor?.(key)[0]?.name ?? '';

const sets = (variable: string, key: string): boolean =>
  envStore({ env: { [variable]: 'text' } }).read(key) === 'text';

/** A variable for `key` that sets none of the other `lookalikes`, if there is one. */
export function variableFor(key: string, lookalikes: readonly string[]): string | undefined {
  const apart = splitKey(key).map((segment) => usualVariable(String(segment)));
  return [usualVariable(key), apart.join('__'), usualVariable(key.toLowerCase()), key].find(
    (name) =>
      /^[\w.-]+$/.test(name) && !lookalikes.some((other) => other !== key && sets(name, other)),
  );
}

/**
 * What a .env file adds to the variable of a list or record for the key `below` it. Where there
 * are a record's names, they keep their spelling and are set off by `__`.
 */
export function endingFor(below: string, hasNames: boolean): string {
  const segments = splitKey(below.replace(/^\./, '')).map(String);
  const endingOf = (segment: string): string => {
    if (segment === '$l') return '__LENGTH_';
    return hasNames ? `__${segment}` : `_${usualVariable(segment)}`;
  };
  return segments.map(endingOf).join('');
}
