import { charactersOf } from './characters.ts';
import { type Codec, fromBinary, lineAfter, toBinary } from './codec.ts';
import { fourBytes, layoutOf } from './layouts.ts';

type Spell = (character: string) => string | undefined;

/**
 * Sequences for `characters`, which take the place of `old`. Some characters have two sequences,
 * so each gets the one that it had. If that cannot be told, there is no answer.
 */
function respell(
  characters: readonly string[],
  old: readonly string[],
  characterOf: Spell,
  sequenceOf: Spell,
): string[] | undefined {
  const had = new Map<string | undefined, { sequences: string[]; used: number }>();
  for (const sequence of old) {
    const character = characterOf(sequence);
    if (!had.has(character)) had.set(character, { sequences: [], used: 0 });
    had.get(character)!.sequences.push(sequence);
  }
  const spelt: string[] = [];
  for (const character of characters) {
    const own = had.get(character);
    const sequence = own ? own.sequences[own.used++ % own.sequences.length] : sequenceOf(character);
    if (sequence === undefined) return undefined;
    spelt.push(sequence);
  }
  const isUnsure = [...had.values()].some(
    ({ sequences, used }) => used && used !== sequences.length && new Set(sequences).size > 1,
  );
  return isUnsure ? undefined : spelt;
}

/** An encoding other than UTF-8 and UTF-16. Runtimes only decode these, so it inverts the decoder. */
export function legacyCodec(name: string): Codec {
  const layout = layoutOf(name);
  const beyondAscii = charactersOf(name);
  const isAscii = (text: string): boolean =>
    text.length === 1 && text < '\x80' && !(text === '\x1b' && name === 'iso-2022-jp');
  const characterOf: Spell = (sequence) => (isAscii(sequence) ? sequence : beyondAscii(sequence));

  let inverse: Map<string | undefined, string> | undefined;
  const sequenceOf: Spell = (character) => {
    if (isAscii(character)) return character;
    // Reversed, so that the first sequence for a character is the one that stays.
    inverse ??= new Map(
      layout
        .candidates()
        .reverse()
        .map((sequence) => [beyondAscii(sequence), sequence]),
    );
    const astral = character.codePointAt(0)! - 0x10000;
    const computed = name === 'gb18030' && astral >= 0 ? fourBytes(189_000 + astral) : undefined;
    return inverse.get(character) ?? computed;
  };

  return {
    name,
    decode(bytes) {
      const binary = toBinary(bytes);
      const chunks: string[] = [];
      const characters: string[] = [];
      for (const [sequence, offset] of layout.split(binary)) {
        const character = characterOf(sequence);
        if (character === undefined) return lineAfter(binary.slice(0, offset));
        // An array of all characters would take many times the memory of the text.
        if (characters.push(character) === 8192) chunks.push(characters.splice(0).join(''));
      }
      return chunks.join('') + characters.join('');
    },
    encode(text, before) {
      const binary = toBinary(before);
      const old = Array.from(layout.split(binary), ([sequence]) => sequence);
      // Needless escapes in ISO-2022-JP would be lost.
      if (layout.join(old) !== binary) return undefined;
      const characters = [...text];
      const shorter = Math.min(old.length, characters.length);
      const agree = (at: number): boolean => characterOf(old.at(at)!) === characters.at(at);
      let [head, tail] = [0, 0];
      while (head < shorter && agree(head)) head++;
      while (head + tail < shorter && agree(-1 - tail)) tail++;
      const between = (all: string[]): string[] => all.slice(head, all.length - tail);
      const changed = respell(between(characters), between(old), characterOf, sequenceOf);
      if (!changed) return undefined;
      const sequences = old.slice(0, head).concat(changed, old.slice(old.length - tail));
      return fromBinary(layout.join(sequences));
    },
  };
}
