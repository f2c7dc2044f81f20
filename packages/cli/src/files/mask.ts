import { maskPasswords } from '@confstack/core/introspect';

/** What stands for a secret. */
const MASK = '***';

// These mark a secret anywhere in a key, so also in the name of its section.
const ANYWHERE =
  /passw(or)?d|passphrase|secret|(?<!max.?)token(?!i[sz])|credential|(api|private).?key/i;
// These are too common for that, and count only as a key's last word.
const LAST_WORD = /(^|[^a-z])(pass|pwd?|psk|auth|authorization|salt|(?<!public.)keys?)(\[\d+\])*$/i;
const SWITCH = /^(|true|false|yes|no|on|off|null)$/i;

// `user:password@host` with no scheme, as in a credential or a MySQL DSN, but not an image's digest.
const CREDENTIAL = /^(?!mailto:|npm:)([^\s:/]*:)(?!\/\/)\S+(?=@(?!sha256:))/i;
const URL_TOKEN = /(:\/\/)[\w-]{20,}(?=@)/g;
const QUERY_PAIR = /([?&]([\w.-]+)=)([^&\s]+)/g;
const FLAG_PAIR = /((?<!\S)--([\w.-]+) +)(?![-=])("[^"]*"|'[^']*'|\S+)/g;
const PAIR_NAME = /(?<![\w.-])([\w.-]+)["']?\s*(?:=|(?<=["']\s*):|:(?= ))\s*/g;
const PAIR_VALUE = /^(?:"(?:[^"\\]|""|\\.)*"|'(?:[^']|'')*'|\{(?:[^}]|\}\})*\}|[^;\n]+)/;

/** Whether `name` reads like that of a password, token or key. */
function isSecretName(name: string): boolean {
  return ANYWHERE.test(name) || LAST_WORD.test(name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_'));
}

/** `text` without all that the core masks, and without a token in the place of a URL's user. */
export const maskUrls = (text: string): string =>
  maskPasswords(text).replace(URL_TOKEN, `$1${MASK}`);

/** `text` with the secret pairs of a query, a command, a connection string, JSON or YAML masked. */
function maskPairs(text: string): string {
  text = text.replace(QUERY_PAIR, (pair, head: string, name: string) =>
    isSecretName(name) || /^sig(nature)?$/i.test(name) ? head + MASK : pair,
  );
  text = text.replace(FLAG_PAIR, (pair, head: string, name: string) =>
    isSecretName(name) ? head + MASK : pair,
  );
  let [result, done] = ['', 0];
  for (const { 0: head, 1: name, index } of text.matchAll(PAIR_NAME)) {
    if (index < done || /[?&]/.test(text.charAt(index - 1)) || !isSecretName(name!)) continue;
    const start = index + head.length;
    const value = PAIR_VALUE.exec(text.slice(start))?.[0] ?? '';
    if (SWITCH.test(value)) continue;
    result += text.slice(done, start) + MASK;
    done = start + value.length;
  }
  return result + text.slice(done);
}

/** `text` as it may be shown under `name`. */
export function mask(name: string, text: string): string {
  if (SWITCH.test(text)) return text;
  if (isSecretName(name) || /-----BEGIN [A-Z ]*PRIVATE KEY/.test(text)) return MASK;
  return maskPairs(maskUrls(text).replace(CREDENTIAL, `$1${MASK}`));
}
