import type { Problem } from './config-error.ts';

/** Input that was read, but probably not as its author meant. It never holds a secret. */
export interface Warning extends Problem {
  /** The kind of doubt, such as `UNKNOWN_OPTION`. Codes never change their meaning. */
  readonly code: string;
}
