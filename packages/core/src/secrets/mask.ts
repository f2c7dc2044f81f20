/** What is shown in the place of a secret. */
export const MASK = '***';

/** `text` with the passwords of its URLs and connection strings masked. */
export function maskPasswords(text: string): string {
  return text
    .replace(/(\/\/[^\s:/]*:)(?!\d+\/)\S+@/g, `$1${MASK}@`)
    .replace(/((?:password|pwd) *=)( *["'{].*["'}]|[^;]+)/gi, `$1${MASK}`);
}

/** Makes `console.log` and `JSON.stringify` of `target` print what `show` gives. */
export function showAs<T extends object>(target: T, show: (json: boolean) => unknown): T {
  // Configurable, or a Proxy of `target` would have to list them among its keys.
  return Object.defineProperties(target, {
    toJSON: { value: () => show(true), configurable: true },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => show(false), configurable: true },
  });
}
