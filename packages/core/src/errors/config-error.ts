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

  constructor(code: string, problems: readonly Problem[], options: ConfigErrorOptions = {}) {
    const lines = problems.map(
      ({ key, message, source }) => (key && `${key}: `) + message + (source ? ` (${source})` : ''),
    );
    super(
      options.heading ? options.heading + ':\n  ' + lines.join('\n  ') : lines.join('\n'),
      options,
    );
    this.name = 'ConfigError';
    this.code = code;
    this.problems = problems;
  }
}
