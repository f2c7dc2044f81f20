import { messageOf, type ConfigError } from './config-error.ts';
import { foreignError, type Origin } from './foreign-error.ts';
import { MASK, maskPasswords } from './mask.ts';

/** This many characters in a row give a secret away: `JSON.parse` quotes only a piece of its input. */
const TELLING = 6;

/** How deep an error's properties are searched. What lies deeper counts as secret. */
const DEEPEST = 6;

/** The stretch of `text` that masking hides, which may be empty. */
export function passwordIn(text: string): string {
  const masked = maskPasswords(text);
  let [start, tail] = [0, 0];
  while (start < text.length && text[start] === masked[start]) start++;
  while (start + tail < text.length && text.at(-1 - tail) === masked.at(-1 - tail)) tail++;
  return text.slice(start, text.length - tail);
}

/** `text` without passwords, and without any telling piece of one of `secrets`. */
export function withoutSecrets(text: string, secrets: readonly string[]): string {
  const hidden = new Set<number>();
  for (const secret of secrets) {
    const size = Math.min(TELLING, secret.length);
    for (let start = 0; size && start + size <= text.length; start++) {
      if (!secret.includes(text.slice(start, start + size))) continue;
      for (let at = start; at < start + size; at++) hidden.add(at);
    }
  }
  const mask = (character: string, at: number): string =>
    !hidden.has(at) ? character : hidden.has(at - 1) ? '' : MASK;
  return maskPasswords(text.replace(/./gs, mask));
}

/** Whether printing `value` could show a password or one of `secrets`. */
function reveals(value: unknown, secrets: readonly string[], depth = 0): boolean {
  if (typeof value !== 'object' || !value) {
    return withoutSecrets(String(value), secrets) !== String(value);
  }
  // A `Map`, `URL` or `Buffer` prints what no property shows.
  const isOpen = /Error|Array|Object/.test(Object.prototype.toString.call(value).slice(8));
  if (!isOpen || ArrayBuffer.isView(value) || depth > DEEPEST) return secrets.length > 0;
  return Object.entries(Object.getOwnPropertyDescriptors(value)).some(
    ([name, property]) => name !== 'stack' && reveals(property.value, secrets, depth + 1),
  );
}

/**
 * `foreignError` for the application's own code, which can read every one of `secrets`. The message
 * and the cause are each kept unless they show one.
 */
export function applicationError(
  origin: Origin,
  thrown: unknown,
  code: string,
  secrets: readonly string[],
): ConfigError {
  const error = foreignError(origin, thrown, code, reveals(messageOf(thrown), secrets));
  if (error !== thrown && reveals(error.cause, secrets)) delete error.cause;
  return error;
}
