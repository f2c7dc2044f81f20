import { isComment } from '../reading/lines.ts';
import type { Dialect } from './dialect.ts';

/** INI as the `ini` package reads and writes it: `.npmrc` and the like. */
export const npmDialect: Dialect = {
  header(line, indent) {
    if (!indent && line.indexOf(']') === line.length - 1) {
      const name = nameIn(line.slice(1, -1).trim()).replaceAll('\\.', '.');
      return name ? { path: [name] } : { problem: 'this section has no name; write [name]' };
    }
    if (line.includes('=')) return undefined;
    return { problem: 'npm would not read this as a section; write [name] alone and not indented' };
  },
  keyEnd: (line) => (line.includes('=') ? line.indexOf('=') : valueEnd(line, 0, line.length)),
  key(written) {
    const name = nameIn(written);
    if (!name) return { problem: 'this value has no key; write key = value' };
    const element = name.length > 2 && name.endsWith('[]');
    return { name: element ? name.slice(0, -2) : name, element };
  },
  valueEnd,
  decode(written, hasComment) {
    const quote = hasComment ? '' : quoteOf(written.trim());
    return { quote, text: written === 'null' ? undefined : decode(written.trim(), quote) };
  },
  names: (name) => [escaped(name), asJson(name)],
  values(value, { quote }) {
    if (quote === '"') return [asJson(value)];
    const spellings = [...(quote ? [`'${value}'`] : []), escaped(value), asJson(value)];
    // `ini` skips a line that holds one of Unicode's own line separators.
    return spellings.filter((written) => !/[\r\n\u2028\u2029]/.test(written));
  },
  quotesEndLine: true,
  cannotHold: 'npm cannot hold this text',
  // A key may arrive with dots for its colons, which npm would not find.
  topLevelName(key) {
    if (key.startsWith('@')) return key.replace(/\.(?=registry$)/i, ':');
    if (!key.startsWith('//')) return undefined;
    const hostEnd = key.indexOf('/', 2);
    if (hostEnd < 0) return key;
    const host = key.slice(0, hostEnd);
    const withPort = /^\/\/\d+(?:\.\d+){3}$/.test(host) ? host : host.replace(/\.(?=\d+$)/, ':');
    return withPort + key.slice(hostEnd).replace(/\/\.(?=[\w-]+$)/, '/:');
  },
};

function asJson(text: string): string {
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

function quoteOf(written: string): string {
  const quote = written[0];
  return (quote === '"' || quote === "'") && written.endsWith(quote) ? quote : '';
}

function escaped(text: string): string {
  const needsQuotes = /^[[\s]|[=\r\n]|\s$/.test(text) || (text.length > 1 && quoteOf(text));
  return needsQuotes ? JSON.stringify(text) : text.replace(/[;#]/g, '\\$&');
}

function decode(written: string, quote: string): string {
  if (!quote) return written.replace(/\\([\\;#])/g, '$1');
  const json = quote === '"' ? written : written.slice(1, -1);
  try {
    const value: unknown = JSON.parse(json);
    // npm takes `'1.10'` for a number, but a store gives text.
    return typeof value === 'string' ? value : json;
  } catch {
    return json;
  }
}

function nameIn(written: string): string {
  if (!/["'\\;#]/.test(written)) return written;
  const name = written.slice(0, valueEnd(written, 0, written.length)).trim();
  return decode(name, quoteOf(written));
}

function valueEnd(text: string, start: number, end: number): number {
  if (quoteOf(text.slice(start, end).trim())) return end;
  for (let at = start; at < end; at += text[at] === '\\' ? 2 : 1) {
    if (isComment(text, at)) return at;
  }
  return end;
}
