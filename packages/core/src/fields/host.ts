import { Refusal } from '../errors/refusal.ts';
import { unicodePattern } from '../keys/spelling.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { strictField } from './strict.ts';

// The names of containers have underscores, and resolvers take them.
const labelPattern = unicodePattern('^(?!-)[\\p{L}\\p{M}\\d_-]{1,63}(?<!-)$');

/** Whether `text` is a name such as `db.example`. One that ends in a number would be an address. */
export function isHostName(text: string): boolean {
  const labels = text.split('.');
  const endsInNumber = /^(?:\d+|0x[\da-f]*)$/i.test(labels.at(-1)!);
  return text.length <= 253 && !endsInNumber && labels.every((label) => labelPattern().test(label));
}

/** A leading zero is refused, since some programs read `010` as 8. */
function isIPv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d*)$/.test(part) && +part < 256);
}

function isIPv6(text: string): boolean {
  const [, address] = /^([\da-f:.]{2,45})(?:%[\w.-]+)?$/i.exec(text) ?? [];
  return !!address && URL.canParse(`http://[${address}]`);
}

/** Reads a host name or an IP address. An IPv6 address loses its brackets, as sockets need. */
export const hostParser: ITypeParser<string> = {
  type: 'host',
  parse(text) {
    if (isHostName(text.replace(/\.$/, '')) || isIPv4(text)) return text;
    const address = text.replace(/^\[(.*)\]$/, '$1');
    if (isIPv6(address)) return address;
    if (text.includes('://')) throw new Refusal('is a URL; write only its host, or use url()');
    if (/^(?:[^:]+|\[.*\]):\d+$/.test(text)) throw new Refusal('has a port; write only the host');
    throw new Refusal('is not a host name or IP address, such as db.example or 10.0.0.1');
  },
  format: String,
};

/** A host name or an IP address. Unset, it is `null`. */
export function host<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return strictField(hostParser, options);
}
