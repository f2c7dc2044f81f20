import { existsSync } from 'node:fs';
import type { ConfigError } from '@confstack/core';
import { UsageError } from '../usage-error.ts';

/** The error of the store at `path`, with advice that can be followed on the command line. */
export function forCommandLine(error: ConfigError, path: string): Error {
  const Kind = error.code === 'INVALID_ARGUMENT' ? UsageError : Error;
  return new Kind(messageOf(error, path), { cause: error });
}

function messageOf({ code, message, problems }: ConfigError, path: string): string {
  const source = problems[0]?.source ?? path;
  // If the file is there, the missing one is an include, which the store's message names.
  if (code === 'FILE_NOT_FOUND' && !existsSync(path)) {
    return `the file does not exist; check its path (${source})`;
  }
  if (code === 'FILE_TOO_LARGE') {
    return `the file is too large for this command; use an editor (${source})`;
  }
  // No code marks the advice that names an option. Any other wording stays true, in the library's terms.
  return message
    .replace(/the (document|encoding) option/g, '--$1')
    .replace(/\{ (document|encoding): '?([\w-]+)'? \}/g, '--$1 $2');
}
