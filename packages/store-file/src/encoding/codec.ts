/** One encoding, with no byte-order mark. */
export interface Codec {
  /** Its WHATWG name. */
  readonly name: string;
  /** The text of `bytes`, or else the number of the first line that is not in this encoding. */
  decode(bytes: Uint8Array): string | number;
  /** The bytes of `text`, spelt as in `before` where the two agree, or `undefined` if it has none. */
  encode(text: string, before: Uint8Array): Uint8Array | undefined;
}

/** The number of the line that `head`, the start of a text, ends on. */
export function lineAfter(head: string): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(head)) line++;
  return line;
}

/** A character for each byte, so that patterns can match bytes. */
export function toBinary(bytes: Uint8Array): string {
  let binary = '';
  // In pieces, since a call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)) as string;
  }
  return binary;
}

/** The bytes that the characters of `binary` stand for. */
export function fromBinary(binary: string): Uint8Array {
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}
