import { isTypoOf } from './typo.ts';
import type { Warning } from './warning.ts';

/** What each option of a function takes: a result of `typeof`, `array`, or `any` for anything. */
export type OptionKinds = Readonly<
  Record<string, 'string' | 'boolean' | 'number' | 'function' | 'object' | 'array' | 'any'>
>;

/** `typeof value`, with `null` and `array` told from `object`. */
export function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/**
 * What is wrong with the `options` that were given to `owner`, such as `envStore()`. It quotes no
 * value. Give the result as warnings, or throw it as the problems of an `INVALID_ARGUMENT` error.
 */
export function checkOptions(owner: string, options: unknown, kinds: OptionKinds): Warning[] {
  const names = Object.keys(kinds);
  const warning = (code: string, message: string): Warning => ({ code, key: '', message });
  if (kindOf(options) !== 'object') {
    const message = `${owner} takes an object of options, such as { ${names[0]}: ... }`;
    return [warning('INVALID_OPTION', message)];
  }
  return Object.entries(options as object).flatMap(([name, value]) => {
    if (!names.includes(name)) {
      const meant = names.find((each) => isTypoOf(name, each));
      const advice = meant ? `write ${meant}` : `it takes ${names.join(', ')}`;
      return warning('UNKNOWN_OPTION', `${name} is not an option of ${owner}; ${advice}`);
    }
    const kind = kinds[name];
    if (value === undefined || kind === 'any' || kind === kindOf(value)) return [];
    const message = `${name} of ${owner} must be of type ${kind}, not ${kindOf(value)}`;
    return warning('INVALID_OPTION', message);
  });
}
