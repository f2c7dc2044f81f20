import { markWords } from '@confstack/core';
import { maskPasswords } from '@confstack/core/introspect';

/** What stands for a secret. */
export const MASK = '***';

// These mark a secret anywhere in a key, so also in the name of its section.
const ANYWHERE =
  /passw(or)?d|passphrase|secret|(?<!max.?)token(?!i[sz])|credential|(api|private).?key/i;
// These are too common for that, and count only as a key's last word.
const LAST_WORD = /(^|[^a-z])(pass|pwd?|psk|auth|authorization|salt|(?<!public.)keys?)(\[\d+\])*$/i;
const SWITCH = /^(|true|false|yes|no|on|off|null)$/i;

/** Whether `name` reads like that of a password, token or key. */
function isSecretName(name: string): boolean {
  return ANYWHERE.test(name) || LAST_WORD.test(markWords(name, '_'));
}

/** `text` as it may be shown under `name`. Only the command guesses by a name; shapes are the core's. */
export function mask(name: string, text: string): string {
  if (SWITCH.test(text)) return text;
  return isSecretName(name) ? MASK : maskPasswords(text);
}
