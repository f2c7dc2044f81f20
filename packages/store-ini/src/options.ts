import { checkOptions, ConfigError, type OptionKinds } from '@confstack/core';
import { npmDialect } from './npm-dialect.ts';
import { standardDialect } from './standard-dialect.ts';
import type { Dialect } from './statement.ts';

/** A program whose way of reading and writing INI a store can follow. */
export type IniDialect =
  | 'npm'
  | 'git'
  | 'mysql'
  | 'php'
  | 'python'
  | 'supervisor'
  | 'systemd'
  | 'editorconfig'
  | 'desktop';

/** How INI text is read. */
export interface IniOptions {
  /** Lets the last `;` of a line start a comment. By default it is part of the value. */
  readonly parseInlineComments?: boolean | undefined;
  /** Reads and writes as that program does. */
  readonly dialect?: IniDialect | undefined;
  /** `'skip'` keeps a line that is not INI and passes over it. By default it is an error. */
  readonly invalidLines?: 'error' | 'skip' | undefined;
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
