import { type IConfigStore, KeyMap, keysAbove, looseName } from '@confstack/core';
import { type FormatEntry, textStore } from '@confstack/store-file';
import { maxDepth, tooDeep } from './element.ts';
import { errorAt, type Place } from './place.ts';

/** Why a key, and all below it, cannot be read. */
interface Fault {
  readonly key: string;
  readonly place: Place;
  readonly code: string;
  readonly message: string;
}

// Each key repeats the names above it, so a small file could ask for gigabytes of keys.
const maxKeyCharacters = 64_000_000;
const maxKeyLength = 4096;

/** The keys that a reading of XML found, with their text and place, and those that are at fault. */
export class Findings {
  readonly #found: { readonly key: string; readonly text: string; readonly place: Place }[] = [];
  readonly #known = new KeyMap<true>();
  readonly #faults = new Map<string, Fault>();
  /** For each key above a fault, one such fault: its list of keys would lack some. */
  readonly #faultsBelow = new Map<string, Fault>();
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
    return !!this.#known.get(key);
  }

  /** Gives `key` its text, unless it has one. Returns whether it did. */
  add(key: string, text: string, place: Place): boolean {
    if (this.has(this.admit(key, place))) return false;
    this.#known.set(key, true);
    this.#found.push({ key, text, place });
    return true;
  }

  /** Makes reading `key`, or below it, an error. Other keys stay readable. */
  refuse(key: string, place: Place, message: string, code = 'WRONG_SHAPE'): void {
    const fault = { key, place, code, message };
    this.#faults.set(looseName(key), fault);
    for (const above of keysAbove(looseName(key))) this.#faultsBelow.set(above, fault);
  }

  /** Refuses `key` as encrypted. With `''`, any key could be hidden, so it throws. */
  refuseEncrypted(key: string, place: Place): void {
    const message =
      'this section is encrypted, and cannot be read; decrypt it, as aspnet_regiis -pdf does, or move its settings to another store';
    if (!key) throw errorAt(place, 'ENCRYPTED_SECTION', message);
    this.refuse(key, place, message, 'ENCRYPTED_SECTION');
  }

  /** Whether `other` gives the same answers, places aside. */
  equals(other: Findings): boolean {
    const mine = this.#found;
    return (
      mine.length === other.#found.length &&
      other.#found.every(({ key, text }, at) => key === mine[at]!.key && text === mine[at]!.text) &&
      [...this.#faults.keys()].join() === [...other.#faults.keys()].join()
    );
  }

  /** The findings as a store, which matches keys as every file store does. */
  view(): Required<Pick<IConfigStore, 'read' | 'keys' | 'entriesAt' | 'locate' | 'prepare'>> {
    // Each finding stands on a line of its own, so the line that `locate` gives leads back to it.
    const parse = (): FormatEntry[] =>
      this.#found.map(({ key, text }, offset) => ({ path: [key], text, offset }));
    const store = textStore('\n'.repeat(this.#found.length), { name: 'XML', parse });
    const placeOf = (source: string | null | undefined): string | undefined => {
      const place = this.#found[Number(source?.split(':').at(-1)) - 1]?.place;
      return place && `${place.file}:${place.line}`;
    };
    const checkedBelow = (prefix: string): string =>
      this.#checked(this.#faultsBelow.get(looseName(prefix))?.key ?? prefix);
    return {
      prepare: (settings) => store.prepare!(settings),
      read: (key) => store.read(this.#checked(key)),
      keys: (prefix) => store.keys!(checkedBelow(prefix)),
      entriesAt: (prefix) =>
        store.entriesAt!(checkedBelow(prefix)).map((entry) => ({
          ...entry,
          source: placeOf(entry.source),
        })),
      locate: (key) => placeOf(store.locate!(key)),
    };
  }

  #checked(key: string): string {
    if (!this.#faults.size) return key;
    const loose = looseName(key);
    for (const start of [loose, ...keysAbove(loose).reverse()]) {
      const fault = this.#faults.get(start);
      if (fault) throw errorAt(fault.place, fault.code, fault.message, fault.key);
    }
    return key;
  }
}
