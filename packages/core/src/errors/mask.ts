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

/** The end of a secret's name: from a telling word on, or a common word that stands by itself. */
const SECRET_NAME =
  /(?:passw(?:or)?d|passphrase|secret|(?<!max.?)token(?!i[sz])|credential|(?:api|app|account|access|private|master).?key)[\w.-]{0,40}|(?<![a-z])(?:pass|pwd?|psk|auth|authorization|salt|keys?|sig|signature)/;
/** The common words as the last of a name in camel case, which only letter case sets off. */
const CAMEL_NAME =
  /(?<=[a-z])(?:Pass|PASS|Pwd?|PWD?|Psk|PSK|Auth|Authorization|Salt|(?<![Pp]ublic)Keys?|KEY)/;

/** `=`, or the `:` of JSON, or that of YAML or a header, which does not follow words of prose. */
const SIGN = /["']?\s{0,99}=|["']\s{0,9}:|:(?<=(?:^|[-{,;"'])[ \t]{0,99}[\w.-]{1,99}:) /;
const NO_SECRET = / *(?:\*\*\*|(?:true|false|null)(?![^\s;,}]))/;
const VALUE = /"(?:[^"\\]|""|\\.){0,9999}"|'(?:[^']|''){0,999}'|(?:\{[^}]{0,998})?[^;\n]+/;

/** The pairs called `name` in a query, a command line and other text. Group 1 ends at the value. */
const pairsOf = ({ source: name }: RegExp, flags: string): RegExp[] =>
  [
    `([?&][\\w.-]{0,99}?(?:${name})=)[^&\\s]+`,
    `((?<!\\S)--[\\w.-]{0,99}?(?:${name}) +)(?![-=])(?:"[^"]*"|'[^']*'|\\S+)`,
    `((?:${name})(?:${SIGN.source})\\s{0,9})(?!${NO_SECRET.source})(?:${VALUE.source})`,
  ].map((source) => new RegExp(source, flags));

const PAIRS = [PASSWORD_PAIR, ...pairsOf(SECRET_NAME, 'gim'), ...pairsOf(CAMEL_NAME, 'gm')];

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
  const withoutLogins = text.replace(/\S+/g, maskLogin).replace(URL_TOKEN, `$1$2${MASK}`);
  return PAIRS.reduce((rest, pair) => rest.replace(pair, `$1${MASK}`), withoutLogins);
}

/** Makes `console.log` and `JSON.stringify` of `target` print what `show` gives. */
export function showAs<T extends object>(target: T, show: (json: boolean) => unknown): T {
  // Configurable, or a Proxy of `target` would have to list them among its keys.
  return Object.defineProperties(target, {
    toJSON: { value: () => show(true), configurable: true },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => show(false), configurable: true },
  });
}
