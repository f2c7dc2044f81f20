/** A wrong call, which exits with 2. Its message never quotes an argument that could be a secret. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Refuses `name=value` in the place of a new or missing name. Names are shown freely, and values are not. */
export function refusePair(name: string): void {
  if (name.includes('=')) {
    throw new UsageError(
      'a name cannot hold "="; give the name alone, or the name and the value as two arguments',
    );
  }
}
