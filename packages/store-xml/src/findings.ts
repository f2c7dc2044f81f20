import { keysAbove, normalizeKey } from '@confstack/core';
import type { PlacedEntry } from '@confstack/store-file';
import { maxDepth, tooDeep } from './element.ts';
import { errorAt, type Place, pinpoint } from './place.ts';

// Each key repeats the names above it, so a small file could ask for gigabytes of keys.
const maxKeyCharacters = 64_000_000;
const maxKeyLength = 4096;

/** The entries that a reading of XML has found so far. */
export class Findings {
  readonly entries: PlacedEntry[] = [];
  readonly #known = new Set<string>();
  #characters = 0;

  /** Counts `key` against the limits, and returns it. */
  admit(key: string, place: Place): string {
    if (key.length > maxKeyLength) {
      const message = `this key has more than ${maxKeyLength} characters; write shorter names`;
      throw errorAt(place, 'SYNTAX_ERROR', message);
    }
    if ((this.#characters += key.length) > maxKeyCharacters) {
      const message =
        'the keys up to here are too long in all; write shorter names or fewer levels';
      throw errorAt(place, 'SYNTAX_ERROR', message);
    }
    if (key.length >= maxDepth && keysAbove(key).length >= maxDepth) {
      throw errorAt(place, 'SYNTAX_ERROR', tooDeep);
    }
    return key;
  }

  /** Whether `key` has a text. */
  has(key: string): boolean {
    return this.#known.has(normalizeKey(key));
  }

  /** Gives `key` its text, unless it has one. Returns whether it did. */
  add(key: string, text: string, place: Place): boolean {
    if (this.has(this.admit(key, place))) return false;
    this.#known.add(normalizeKey(key));
    this.entries.push({ path: [key], text, source: `${place.file}:${place.line}` });
    return true;
  }

  /** Makes reading `key`, or below it, an error. Other keys stay readable. */
  refuse(key: string, place: Place, message: string, code = 'WRONG_SHAPE'): void {
    this.entries.push({ path: [key], source: pinpoint(place), fault: { code, message } });
  }

  /** Refuses `key` as encrypted. With `''`, any key could be hidden, so it throws. */
  refuseEncrypted(key: string, place: Place): void {
    const message =
      'this section is encrypted, and cannot be read; decrypt it, as aspnet_regiis -pdf does, or move its settings to another store';
    if (!key) throw errorAt(place, 'ENCRYPTED_SECTION', message);
    this.refuse(key, place, message, 'ENCRYPTED_SECTION');
  }
}
