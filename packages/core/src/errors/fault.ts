import { ConfigError } from './config-error.ts';

/** An error with one problem. */
export function fault(code: string, message: string, key = ''): ConfigError {
  return new ConfigError(code, [{ key, message }]);
}

/** What something that was thrown has to say. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message || error);
}
