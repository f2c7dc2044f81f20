import { Refusal } from '../errors/refusal.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { printable } from '../schema/printable.ts';
import { valueField } from './value.ts';

// `new URL` takes `C:\x`, `localhost:8080` and `user:password@host` to begin with a scheme, and
// drops tabs and line breaks.
const LOOKALIKE =
  /^[a-z]:(?!\/\/)|^(?!(?:tel|sms|mailto|sips?|xmpp):)[^:]+:(?:\d+(?:[/?#]|$)|[^/:]*@|$)|[\t\r\n]/i;

/** Schemes whose paths often hold an `@`, as in `https://h:3000/@scope` or `oci://h:5000/a@sha256:1`. */
const HAS_PATHS = /^(?:\w+\+)?(?:https?|wss?|s?ftp|ssh|git|file|docker|oci)$/i;

/** Whether a `/`, `?` or `#` in a password ends the host too early, as in `pg://app:12/pw@db`. */
function cutsPassword(text: string): boolean {
  const [, scheme = '', login = '', rest = ''] =
    /^([^:/]+):\/\/([^:/?#[]*:[^/?#]*)([/?#].*@)/s.exec(text) ?? [];
  if (!rest) return false;
  // No host has such a port, so this is the start of a password.
  if (!login.includes('@') && !/:\d+$/.test(login)) return true;
  if (HAS_PATHS.test(scheme)) return rest.startsWith('#');
  return !/^[^@#]*\?[^@#=]*=/.test(rest);
}

/** Reads an absolute URL. */
export const urlParser: ITypeParser<URL> = {
  type: 'url',
  parse(text) {
    if (cutsPassword(text)) {
      throw new Refusal(
        'has /, ? or # before its @; percent-encode those in a password (%2F, %3F, %23), or else the @ (%40)',
      );
    }
    if (!LOOKALIKE.test(text) && URL.canParse(text)) return new URL(text);
    throw new Refusal('is not a URL with a scheme, such as https://example.com');
  },
  format(value) {
    if (value instanceof URL) return value.href;
    throw new Refusal('is not a URL object');
  },
};

/** An absolute URL. Each read gives a copy. Unset, it is `null`. */
export function url<const Options extends FieldOptions<URL | string> = NoOptions>(
  options?: Only<Options, FieldOptions<URL | string>>,
): FieldOf<URL, Options> {
  return valueField(urlParser, options, { adapt: printable });
}
