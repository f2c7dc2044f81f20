import { joinKey, KeyMap, type StoreEntry } from '@confstack/core';
import type { Given, Parsed } from './parse.ts';

/** The values that one name was given, in order. */
type Repeats = readonly Given[];

/** Sorts the values of one key by name. In a record, `A` and `a` are two names. */
function byName(all: readonly Given[]): Repeats[] {
  const names = new Map<string, Given[]>();
  for (const given of all) {
    const name = given.meaning?.inRecord ? given.key.replaceAll(':', '.') : '';
    if (!names.get(name)?.push(given)) names.set(name, [given]);
  }
  return [...names.values()];
}

function byKey(all: readonly Given[]): KeyMap<Given[]> {
  const keys = new KeyMap<Given[]>();
  for (const given of all) if (!keys.get(given.key)?.push(given)) keys.set(given.key, [given]);
  return keys;
}

/** A key cannot say which of two twins it asks for, so their repeats get an index each. */
function withTwinsIndexed(all: Given[]): Given[] {
  const names = byName(all);
  if (names.length < 2 || all[0]!.meaning?.type !== 'list') return all;
  if (names.length === all.length) return all;
  return names.flatMap((repeats) =>
    repeats.map((given, index) => {
      const path = [...given.meaning!.path, ...(repeats.length > 1 ? [index] : [])];
      return { ...given, key: joinKey(path), path };
    }),
  );
}

/** The values of a command line by their keys. Of several for one key, the last counts. */
export class Values {
  readonly #given: KeyMap<Given[]>;
  readonly #alternatives: KeyMap<Given[]>;

  constructor({ given, alternatives }: Parsed) {
    const sorted = byKey(given).entries('');
    this.#given = byKey(sorted.flatMap(([, all]) => withTwinsIndexed(all)));
    this.#alternatives = byKey(alternatives);
  }

  /** The value at `key`. */
  find(key: string): Given | undefined {
    return this.#given.get(key)?.at(-1) ?? this.#inList(key) ?? this.#alternatives.get(key)?.at(-1);
  }

  /** As `IConfigStore.keys`. */
  keys(prefix: string): string[] {
    return this.#given.keys(prefix);
  }

  /** As `IConfigStore.entriesAt`. */
  entries(prefix: string): StoreEntry[] {
    const below = this.#given.entries(prefix).map(([, all]) => all);
    return [(prefix && this.#given.get(prefix)) || [], ...below].flatMap(byName).map((repeats) => {
      const { path, text, source } = repeats.at(-1)!;
      return { key: repeats[0]!.key, path, kind: 'text', text, source };
    });
  }

  /** A repeated flag is also a list. A single one is not: it is the list's one text. */
  #inList(key: string): Given | undefined {
    const [, list, index] = /^(.+)(?:\[(\d+)]|[.:]\$l)$/i.exec(key) ?? [];
    const [repeats = [], twin] = byName((list && this.#given.get(list)) || []);
    if (repeats.length < 2 || twin) return undefined;
    return index ? repeats[Number(index)] : { ...repeats[0]!, text: `${repeats.length}` };
  }
}
