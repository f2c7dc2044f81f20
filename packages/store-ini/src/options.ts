import { checkOptions, ConfigError, type OptionKinds } from '@confstack/core';
import { npmDialect } from './npm-dialect.ts';
import { standardDialect } from './standard-dialect.ts';
import type { Dialect } from './statement.ts';

/** How INI text is read. */
export interface IniOptions {
  /** Lets the last `;` of a line start a comment. By default it is part of the value. */
  readonly parseInlineComments?: boolean | undefined;
  /** `'npm'` reads and writes as the `ini` package does, for `.npmrc` and the like. */
  readonly dialect?: 'npm' | undefined;
}

/** What each of those takes. */
export const INI_OPTIONS: OptionKinds = { parseInlineComments: 'boolean', dialect: 'any' };

function invalid(message: string): never {
  throw new ConfigError('INVALID_ARGUMENT', [{ key: '', message }]);
}

/** The dialect that `options` ask for. */
export function dialectOf({ dialect, parseInlineComments }: IniOptions): Dialect {
  const [problem] = checkOptions('an INI store', { parseInlineComments }, INI_OPTIONS);
  if (problem) invalid(problem.message);
  if (dialect === undefined) return standardDialect(parseInlineComments ?? false);
  if (dialect !== 'npm') invalid("dialect must be 'npm', or left out");
  if (parseInlineComments !== undefined) {
    invalid("dialect 'npm' has inline comments of its own; leave parseInlineComments out");
  }
  return npmDialect;
}
