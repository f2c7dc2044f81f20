import { type Codec, lineAfter } from './codec.ts';

/** The encodings that hold every character. */
export type UnicodeName = 'utf-8' | 'utf-16le' | 'utf-16be';

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

/** UTF-8 or UTF-16. */
export function unicodeCodec(name: UnicodeName): Codec {
  const encode = (text: string): Uint8Array =>
    name === 'utf-8' ? new TextEncoder().encode(text) : encodeUtf16(text, name === 'utf-16le');
  const read = (bytes: Uint8Array, fatal: boolean): string =>
    new TextDecoder(name, { fatal, ignoreBOM: true }).decode(bytes);

  return {
    name,
    encode,
    decode(bytes) {
      try {
        return read(bytes, true);
      } catch {
        // The file may hold U+FFFD itself, so the fault is where the bytes do not come back alike.
        const again = encode(read(bytes, false));
        const fault = again.findIndex((byte, index) => byte !== bytes[index]);
        return lineAfter(read(bytes.subarray(0, fault), false));
      }
    },
  };
}
