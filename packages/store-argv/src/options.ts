import { ConfigError } from '@confstack/core';

/** Which arguments an `argvStore` reads, and how. */
export interface ArgvStoreOptions {
  /** The arguments, in place of `process.argv.slice(2)`. */
  readonly args?: readonly string[] | undefined;
  /** Keys with their places among the unnamed arguments, counted from 1: `{ action: 1 }`. */
  readonly positional?: Readonly<Record<string, number>> | undefined;
  /** Other flags for keys: `{ '-p': 'port' }`. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** Makes it an error if no setting takes an argument. */
  readonly strict?: boolean | undefined;
}

/** Refuses options that would have arguments misread. */
export function checkOptions(options: ArgvStoreOptions): void {
  const { args = [], positional = {}, aliases = {}, strict = false, ...others } = options;
  const faults = Array.isArray(options)
    ? ['the arguments are an option; write argvStore({ args })']
    : Object.keys(others).map(
        (name) => `${name} is not an option; use args, positional, aliases or strict`,
      );
  if (typeof strict !== 'boolean') faults.push('strict must be true or false');
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== 'string')) {
    faults.push("args must be an array of strings, such as ['--port', '80']");
  }
  for (const [key, place] of Object.entries(positional)) {
    if (!Number.isInteger(place) || place < 1) {
      faults.push(`the position of ${key} must be a whole number, counted from 1`);
    }
  }
  for (const [flag, key] of Object.entries(aliases)) {
    if (typeof key !== 'string' || !key || key.startsWith('-')) {
      faults.push(`the alias ${flag} must name a key, as in { '-p': 'port' }`);
    }
  }
  if (faults.length) {
    throw new ConfigError(
      'INVALID_ARGUMENT',
      faults.map((message) => ({ key: '', message })),
    );
  }
}
