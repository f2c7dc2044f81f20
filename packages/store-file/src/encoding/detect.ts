import { type Codec, lineAfter, toBinary } from './codec.ts';
import { legacyCodec } from './legacy.ts';
import { unicodeCodec, type UnicodeName } from './unicode.ts';
import { looksWestern } from './western.ts';

/** The text of a file and its encoding. */
export interface Reading {
  readonly codec: Codec;
  readonly text: string;
}

const SYNTAX = new Set([...'\n\r=:{}[]"<>;#'].map((character) => character.charCodeAt(0)));

/** Counts of 16-bit units. `feeds` are those with a line feed's byte inside another character. */
type Evidence = { name: UnicodeName } & Record<
  'units' | 'ascii' | 'syntax' | 'controls' | 'feeds',
  number
>;

/** What speaks for and against UTF-16 in one byte order, from the first 64 KiB. */
function evidence(bytes: Uint8Array, name: UnicodeName): Evidence {
  const view = new DataView(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, 65_536));
  const found = { name, units: view.byteLength >> 1, ascii: 0, syntax: 0, controls: 0, feeds: 0 };
  for (let index = 0; index < found.units; index++) {
    const unit = view.getUint16(2 * index, name === 'utf-16le');
    if (SYNTAX.has(unit)) found.syntax++;
    else if (unit >> 8 === 10 || (unit & 0xff) === 10) found.feeds++;
    if (unit < 32 && unit !== 9 && !SYNTAX.has(unit)) found.controls++;
    else if (unit < 128) found.ascii++;
  }
  return found;
}

/** UTF-16 with no byte-order mark. In any script, it shows in the zero bytes of a file's syntax. */
export function detectUtf16(bytes: Uint8Array): Codec | undefined {
  if (!bytes.includes(0)) return undefined;
  const [little, big] = [evidence(bytes, 'utf-16le'), evidence(bytes, 'utf-16be')];
  const lead = little.syntax - big.syntax || little.ascii - big.ascii;
  const { name, units, ascii, syntax, controls, feeds } = lead > 0 ? little : big;
  if (!lead || 4 * controls > ascii || !(syntax || ascii === units)) return undefined;
  // UTF-8 may have a NUL in a value, but its line feeds then fall inside other characters.
  const isUtf8 = (): boolean => typeof unicodeCodec('utf-8').decode(bytes) === 'string';
  const isClear = ascii === units || (ascii > 1 && syntax > feeds);
  return isClear || (syntax > 1 && 50 * ascii > units && !isUtf8())
    ? unicodeCodec(name)
    : undefined;
}

/** Where `text` shows that it only passes for UTF-8, or -1. */
function foreignAt(text: string): number {
  const nul = text.indexOf('\0');
  // A value may hold a NUL. One before any value, or a run of them, is UTF-32 or no text at all.
  if (nul >= 0 && !/[=:]/.test(text.slice(0, nul))) return nul;
  // eslint-disable-next-line no-control-regex -- the escape starts Japanese text in ISO-2022-JP
  return text.search(/\0{4}|\x1b\$[@B]/);
}

/** Reads `bytes` as UTF-8 or else as Western text, or gives the first line that is not UTF-8. */
export function detectText(bytes: Uint8Array): Reading | number {
  const utf8 = unicodeCodec('utf-8');
  const read = utf8.decode(bytes);
  if (typeof read === 'string') {
    const fault = foreignAt(read);
    return fault < 0 ? { codec: utf8, text: read } : lineAfter(read.slice(0, fault));
  }
  const codec = legacyCodec('windows-1252');
  const text = codec.decode(bytes);
  return typeof text === 'string' && looksWestern(toBinary(bytes), text) ? { codec, text } : read;
}
