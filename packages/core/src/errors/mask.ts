/** What is shown in the place of a secret. */
export const MASK = '***';

// The patterns below see text of any length, so none may search onwards without a bound.

/** `//user:` before a password. A port is none: `https://h:3000/a@b`, `pg://h:5432/db?user=a@b`. */
const URL_LOGIN =
  /((?<!(?:http|ws)s?:)\/\/[^:/]*:(?!\d+\/[^?@]{0,99}\?\w+=)|\/\/[^:/]*:(?!\d+\/)).+/i;
/** `user:` before a password with no scheme, as in a credential or a MySQL address. */
const BARE_LOGIN = /^(?!(?:mailto|npm|sips?|xmpp):)([^:/]*:)(?!\/\/).+/i;
/** A URL's user that is a token: a long one, or on the web any that is more than a plain name. */
const URL_TOKEN = /(:\/\/)[\w-]{20,}(?=@)|(https?:\/\/)(?![a-z.-]+@)[\w%~-]+(?=@)/g;
/** The password of a connection string, which may hold anything but `;`. */
const PASSWORD_PAIR = /((?:password|pwd) *=)( *["'{].{0,999}["'}]|[^;]+)/gi;

const SECRET_NAME =
  /(?:passw(?:or)?d|passphrase|secret|(?<!max.?)token|credentials?|(?:api|app|account|access|private|secret|master).?key|(?<![a-z])(?:pass|pwd?|psk|auth|authorization|salt|key|sig|signature))/
    .source;
const QUERY_PAIR = new RegExp(`([?&][\\w.-]{0,99}?${SECRET_NAME}=)[^&\\s]+`, 'gi');
const FLAG_PAIR = new RegExp(
  `((?<!\\S)--[\\w.-]{0,99}?${SECRET_NAME} +)(?![-=])(?:"[^"]*"|'[^']*'|\\S+)`,
  'gi',
);
const NAMED_PAIR = new RegExp(
  `(${SECRET_NAME}(?:["']? {0,9}=|["'] ?:|(?<=^ {0,99}[\\w.-]{1,99}): ) {0,9})(?!\\*\\*\\*|(?:true|false|null)\\b)(?:"(?:[^"\\\\]|\\\\.){0,9999}"|[^;\\n]+)`,
  'gim',
);

/** `word`, which has no white space, without what stands between its user and its last `@`. */
function maskLogin(word: string): string {
  const at = word.lastIndexOf('@');
  if (at < 0 || word.startsWith('@sha256:', at)) return word;
  const login = word.slice(0, at).replace(URL_LOGIN, `$1${MASK}`).replace(BARE_LOGIN, `$1${MASK}`);
  return login + word.slice(at);
}

/**
 * `text` without what its shape shows to be secret: the passwords and tokens of URLs, connection
 * strings, queries, command lines and JSON, and a private key.
 */
export function maskPasswords(text: string): string {
  if (/-----BEGIN [A-Z ]{0,30}PRIVATE KEY/.test(text)) return MASK;
  return text
    .replace(/\S+/g, maskLogin)
    .replace(URL_TOKEN, `$1$2${MASK}`)
    .replace(PASSWORD_PAIR, `$1${MASK}`)
    .replace(QUERY_PAIR, `$1${MASK}`)
    .replace(FLAG_PAIR, `$1${MASK}`)
    .replace(NAMED_PAIR, `$1${MASK}`);
}

/** Makes `console.log` and `JSON.stringify` of `target` print what `show` gives. */
export function showAs<T extends object>(target: T, show: (json: boolean) => unknown): T {
  // Configurable, or a Proxy of `target` would have to list them among its keys.
  return Object.defineProperties(target, {
    toJSON: { value: () => show(true), configurable: true },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => show(false), configurable: true },
  });
}
