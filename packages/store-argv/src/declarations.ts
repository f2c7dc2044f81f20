import {
  DeclaredKeys,
  joinKey,
  looseKey,
  splitKey,
  type DeclaredSetting,
  type KeyMatch,
  type KeyPath,
} from '@confstack/core';

/** What the schema has under a name on the command line. */
export interface Meaning {
  /** The name, with its declared parts as the schema spells them. */
  readonly key: string;
  /** The same key, with each name of a record whole. */
  readonly path: KeyPath;
  /** The declared type. A group or record has none: the only text that it takes is a JSON object. */
  readonly type: string | undefined;
  /** Whether the key holds a name of a record or of free-form data, in which letter case counts. */
  readonly inRecord: boolean;
}

function isJsonObject(text: string): boolean {
  try {
    return text.trimStart().startsWith('{') && !!JSON.parse(text);
  } catch {
    return false;
  }
}

/** Whether what `meaning` stands for takes `text`. */
export const takes = (meaning: Meaning | undefined, text = ''): boolean =>
  !!meaning && (meaning.type !== undefined || isJsonObject(text));

const isIndex = (name: string | number): boolean => /^(0|[1-9]\d{0,8})$/.test(String(name));

/** What is left of a key without any mark between words, so that `--id` finds `_id`. */
const lettersOf = (key: string): string =>
  joinKey(splitKey(key).map((name) => (typeof name === 'string' ? looseKey(name) : name)));

/** The settings declared so far, found by any name that a user may type for them. */
export class Declarations {
  /** Whether a method at the root may read any name. That gives no name a meaning. */
  takesAny = false;
  readonly #keys = new DeclaredKeys();
  readonly #keysByLetters = new Map<string, string>();

  /** Adds `settings`. Adding one again changes nothing. */
  add(settings: readonly DeclaredSetting[]): void {
    const named = settings.filter(({ key }) => !key.startsWith('*'));
    this.takesAny ||= named.length < settings.length;
    this.#keys.add(named);
    for (const { key } of named) this.#keysByLetters.set(lettersOf(key), key);
  }

  /** What `name` means: `db.max-connections` is `db.maxConnections`, and `tags:0` is `tags[0]`. */
  find(name: string): Meaning | undefined {
    if (!name) return undefined;
    let match = this.#match(this.#withIndexes(name));
    if (!match.declared) match = this.#match(this.#keysByLetters.get(lettersOf(name)) ?? name);
    const { declared, segments, path } = match;
    if (!declared) return undefined;
    return {
      key: joinKey(path),
      path,
      type: declared.type === 'record' ? undefined : declared.type,
      inRecord: segments.some(
        ({ parent }) => parent?.type === 'record' || parent?.type === 'free-form',
      ),
    };
  }

  #match(name: string): KeyMatch {
    return this.#keys.match(name, true);
  }

  #withIndexes(name: string): string {
    const path = [...splitKey(name)];
    let respelt = name;
    for (const [depth, segment] of path.entries()) {
      if (!isIndex(segment)) continue;
      const above = this.#match(joinKey(path.slice(0, depth))).declared;
      // Right after a record's name, `.0` could be the end of that name.
      if (above?.type !== 'list' || above.name === '*') continue;
      path[depth] = Number(segment);
      respelt = joinKey(path);
    }
    return respelt;
  }
}
