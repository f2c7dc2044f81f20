import { checkOptions, ConfigError, type OptionKinds, type Warning } from '@confstack/core';
import type { FileOptions } from '@confstack/store-file';

/** The options of `dotenvFile`. */
export interface DotenvOptions extends FileOptions {
  /** Only variables that start with it count. It is removed, with any separator after it. */
  readonly prefix?: string | undefined;
  /** Whole variable names, which need no prefix, with their keys: `{ DATABASE_URL: 'db.url' }`. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** With `'unset'`, `V=` counts as not set, also for text and lists. */
  readonly empty?: 'unset' | undefined;
  /** With `'aliases'`, no other variable counts. */
  readonly only?: 'aliases' | undefined;
}

/** The file's own options are checked where they are used. */
const KINDS: Record<keyof DotenvOptions, OptionKinds[string]> = {
  prefix: 'string',
  aliases: 'any',
  empty: 'any',
  only: 'any',
  optional: 'any',
  watch: 'any',
  encoding: 'any',
  maxBytes: 'any',
  optionName: 'any',
};

/** Refuses options that cannot be used, and gives the doubts about the others. */
export function optionWarnings(options: DotenvOptions): Warning[] {
  // An array runs as an object does, so it is only warned of.
  const problems = checkOptions('dotenvFile()', options, KINDS);
  if (Array.isArray(options)) return problems;
  for (const [name, word] of [
    ['empty', 'unset'],
    ['only', 'aliases'],
  ] as const) {
    if (options?.[name] === undefined || options[name] === word) continue;
    const message = `${name} of dotenvFile() must be '${word}', or left out`;
    problems.push({ code: 'INVALID_OPTION', key: '', message });
  }
  if (problems.length) throw new ConfigError('INVALID_ARGUMENT', problems);
  const { aliases = {} } = options;
  if (
    typeof aliases !== 'object' ||
    !aliases ||
    Object.values(aliases).some((key) => typeof key !== 'string')
  ) {
    const message = "aliases must give each variable its key, as { DATABASE_URL: 'db.url' } does";
    throw new ConfigError('INVALID_ARGUMENT', [{ key: '', message }]);
  }
  return checkOptions('dotenvFile()', { aliases }, { aliases: 'object' });
}
