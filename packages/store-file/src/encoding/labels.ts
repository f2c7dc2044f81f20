import { storeError } from '../store-error.ts';
import type { Codec } from './codec.ts';
import { legacyCodec } from './legacy.ts';
import { unicodeCodec } from './unicode.ts';

function nameOf(label: string): string | undefined {
  const plain = label.trim().toLowerCase();
  if (plain === 'iso-8859-16' || plain === 'x-user-defined') return plain;
  try {
    return new TextDecoder(plain).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding with the WHATWG `label`, if there is one. */
export function codecFor(label: string): Codec | undefined {
  const name = nameOf(label);
  if (name === 'utf-8' || name === 'utf-16le' || name === 'utf-16be') return unicodeCodec(name);
  return name === undefined ? undefined : legacyCodec(name);
}

/** The encoding that the `encoding` option names. Throws if it names none. */
export function chosenCodec(label: string): Codec {
  const codec = codecFor(label);
  if (codec) return codec;
  throw storeError(
    'INVALID_ARGUMENT',
    `the encoding ${JSON.stringify(label)} is not known; write a WHATWG label, such as 'utf-8', 'windows-1251' or 'shift_jis'`,
  );
}
