import { shareInstances } from '../copies.ts';

/** One fault: what is wrong, and where. */
export interface Problem {
  /** The key at fault, or `''` if the fault is a whole store's. */
  readonly key: string;
  /** What is wrong and what to write instead. It never holds a secret. */
  readonly message: string;
  /** The place, in the source's own spelling: `app.ini:12`, `APP_PORT`. */
  readonly source?: string | undefined;
}

/** What a `ConfigError` may carry besides its problems. */
export interface ConfigErrorOptions {
  /** A line to stand above the problems. */
  readonly heading?: string | undefined;
  /** The underlying error. Leave it out if it could hold a secret. */
  readonly cause?: unknown;
}

/** Every error that confstack throws. Its message has one line for each problem. */
export class ConfigError extends Error {
  declare readonly name: 'ConfigError';
  /** The kind of fault, such as `INVALID_SETTINGS`. Codes never change their meaning. */
  declare readonly code: string;
  /** Each fault that was found. */
  declare readonly problems: readonly Problem[];

  static {
    shareInstances('ConfigError', this);
  }

  constructor(code: string, problems: readonly Problem[], options: ConfigErrorOptions = {}) {
    const lines = problems.map(problemLine);
    const message = options.heading
      ? [`${options.heading}:`, ...lines].join('\n  ')
      : lines.join('\n');
    super(message, options);
    this.name = 'ConfigError';
    this.code = code;
    this.problems = problems;
  }
}

/** A problem or a warning as one line: `port: "80a" is not a whole number (APP_PORT)`. */
export function problemLine({ key, message, source }: Problem): string {
  return (key ? `${key}: ` : '') + message + (source ? ` (${source})` : '');
}

/** An error with one problem. */
export function fault(code: string, message: string, key = '', source?: string): ConfigError {
  return new ConfigError(code, [source ? { key, message, source } : { key, message }]);
}

/** What something that was thrown has to say. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message || error);
}
