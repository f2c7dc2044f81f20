/* eslint-disable no-control-regex -- these patterns match bytes */
import { byteRange, combine } from './characters.ts';

/** How a legacy encoding groups bytes into sequences, each of which is one character. */
export interface Layout {
  /** The sequences in `binary`, each able to stand alone, with their offsets. */
  split(binary: string): Iterable<readonly [sequence: string, offset: number]>;
  /** The reverse of `split`. */
  join(sequences: readonly string[]): string;
  /** The sequences that may be written. Of two for one character, the usual one comes first. */
  candidates(): string[];
}

function stateless(pattern: RegExp, candidates: () => string[]): Layout {
  return {
    *split(binary) {
      for (const match of binary.matchAll(pattern)) yield [match[0], match.index];
    },
    join: (sequences) => sequences.join(''),
    candidates,
  };
}

const ASCII = '\x1b(B';

/** ISO-2022-JP, where an escape sets the meaning of the bytes after it. */
const shifting: Layout = {
  *split(binary) {
    let escape = ASCII;
    for (let at = 0; at < binary.length;) {
      if (/^\x1b(?:\([BIJ]|\$[@B])/.test(binary.slice(at, at + 3))) {
        escape = binary.slice(at, (at += 3));
      } else {
        const start = at;
        at += escape[1] === '$' ? 2 : 1;
        const sequence = binary.slice(start, at);
        yield [escape === ASCII ? sequence : escape + sequence, start];
      }
    }
  },
  join(sequences) {
    let current = ASCII;
    const shifted = [...sequences, ''].map((sequence) => {
      const previous = current;
      current = sequence.length > 1 ? sequence.slice(0, 3) : ASCII;
      return (current === previous ? '' : current) + (sequence.slice(3) || sequence);
    });
    return shifted.join('');
  },
  candidates: () => [
    ...combine(combine(['\x1b$B'], byteRange(0x21, 0x7e)), byteRange(0x21, 0x7e)),
    ...combine(['\x1b(J'], ['\\', '~']),
  ],
};

const singles = (): string[] => byteRange(0x80, 0xff);
const pairs = (first: number, last: number): string[] =>
  combine(byteRange(first, last), byteRange(0x40, 0xfe));

/** The four bytes that GB18030 has at `index` of its extension. */
export function fourBytes(index: number): string {
  const digit = (place: number, base: number): number => Math.floor(index / place) % base;
  return String.fromCharCode(
    0x81 + digit(12_600, 126),
    0x30 + digit(1260, 10),
    0x81 + digit(10, 126),
    0x30 + digit(1, 10),
  );
}

/** The layout of the legacy encoding `name`. */
export function layoutOf(name: string): Layout {
  const double = /[\x81-\xfe][^]|[^]/g;
  const chinese = /[\x81-\xfe](?:\d[^]{2}|[^])|[^]/g;
  switch (name) {
    case 'iso-2022-jp':
      return shifting;
    case 'shift_jis':
      // The rows 0xED and 0xEE repeat those from 0xFA on.
      return stateless(/[\x81-\x9f\xe0-\xfc][^]|[^]/g, () =>
        singles().concat(pairs(0x81, 0x9f), pairs(0xe0, 0xec), pairs(0xf0, 0xfc)),
      );
    case 'euc-jp':
      return stateless(/\x8f[^]{2}|[\x8e\xa1-\xfe][^]|[^]/g, () =>
        pairs(0xa1, 0xfe).concat(pairs(0x8e, 0x8e), combine(['\x8f'], pairs(0xa1, 0xfe))),
      );
    case 'big5':
      // Two numerals in row 0xA2 repeat common characters.
      return stateless(double, () => pairs(0xa4, 0xa4).concat(pairs(0xa1, 0xfe)));
    case 'euc-kr':
      return stateless(double, () => pairs(0x81, 0xfe));
    case 'gbk':
      return stateless(chinese, () => singles().concat(pairs(0x81, 0xfe)));
    case 'gb18030':
      return stateless(chinese, () =>
        pairs(0x81, 0xfe).concat(Array.from({ length: 39_420 }, (_, index) => fourBytes(index))),
      );
    default:
      return stateless(/[^]/g, singles);
  }
}
