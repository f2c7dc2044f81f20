import type { Problem } from '../errors/config-error.ts';
import { normalizeKey } from '../keys/spelling.ts';
import { attempt, newReading, readingError, type Taken } from '../resolving/reading.ts';
import type { Shape } from '../resolving/shape.ts';
import { MASK, maskPasswords } from '../errors/mask.ts';
import { sourceOf } from '../store/store-name.ts';
import type { DeclaredSetting } from '../keys/declared-keys.ts';
import type { IConfigStore } from '../store/store.ts';
import { describe, type FieldInfo } from './fields.ts';
import { secretKeysOf } from './secret-keys.ts';
import { expectLayered, leavesOf, subjectOf } from './subject.ts';

/** A text that one store has for a setting. */
export interface Found {
  /** The setting's key, or one below it for an element or entry. */
  readonly key: string;
  readonly layer: IConfigStore;
  /** The place, in the source's own spelling: `app.ini:12`, `APP_PORT`. */
  readonly source: string;
  /** The text, with secrets masked. */
  readonly text: string;
  /** Whether it went into the value. If not, a higher store hides it. */
  readonly wins: boolean;
}

/** How one setting gets its value. */
export interface SettingTrace {
  readonly key: string;
  readonly field: FieldInfo;
  /**
   * The value as JSON data, with secrets masked. While there are problems it is the last good one,
   * and for a builder `undefined`.
   */
  readonly value: unknown;
  /** What each store has for it, in order of precedence. */
  readonly found: readonly Found[];
  readonly problems: readonly Problem[];
}

/** All that reading the stores now shows. */
export interface Trace {
  readonly settings: readonly SettingTrace[];
  /** What `build` would report: those of the settings, and those of whole stores. */
  readonly problems: readonly Problem[];
  /** The keys of its settings and methods, and of the others that share its stores. */
  readonly declared: readonly DeclaredSetting[];
}

/**
 * Reads each setting of a builder, a configuration or a group from every store. Bad data does not
 * throw. A builder's remote stores must have been loaded.
 */
export function trace(target: object): Trace {
  expectLayered(target);
  const { key, shape, stores, built } = subjectOf(target);
  const readers = stores.filter((store) => store.canRead);
  const leaves = leavesOf(shape, key);
  const own = new Set<unknown>(leaves.map(([, , leaf]) => leaf));
  const declared = [
    ...leaves.flatMap(([key, , leaf]) => leaf.declare(key)),
    ...(built?.all ?? []).flatMap((each) =>
      own.has(each.shape) ? [] : each.shape.declare(each.key),
    ),
  ];
  const opening = newReading(readers);
  for (const store of built ? [] : stores) attempt(opening, store, () => store.prepare?.(declared));

  const settings = leaves
    .filter(([, , leaf]) => 'read' in leaf)
    .map(([key, name, leaf], index): SettingTrace => {
      const reading = newReading(readers);
      const resolved = (leaf as Shape).read(key, reading);
      for (const problem of reading.problems) opening.problems.push(problem);
      const valid = reading.problems.length ? built?.own[index]!.resolved : resolved;
      return {
        key,
        field: describe(leaf, key, name),
        value: valid?.show(true),
        found: foundIn(readers, leaf as Shape, key, reading.taken),
        // A store that cannot be opened says so for every key.
        problems: reading.problems.filter((problem) => problem.key),
      };
    });
  return { settings, problems: readingError(opening).problems, declared };
}

function foundIn(
  readers: readonly IConfigStore[],
  shape: Shape,
  key: string,
  taken: readonly Taken[],
): Found[] {
  const layers = readers.map((layer) => {
    const alone = newReading([layer]);
    shape.read(key, alone);
    const winning = taken.filter(({ store }) => store === layer);
    const all = [...alone.taken.filter(({ store }) => store === layer), ...winning];
    const byKey = new Map(all.map((each) => [normalizeKey(each.key), each]));
    return [layer, [...byKey.values()], new Set(winning)] as const;
  });
  // What a secret store has is most likely the same kind of thing as what it hides.
  const inSecretStore = layers.some(([layer, all]) => layer.secret && all.length);
  const isSecret = inSecretStore ? () => true : secretKeysOf(shape, key);
  return layers.flatMap(([layer, all, winning]) =>
    all.map((each) => ({
      key: each.key,
      layer,
      source: sourceOf(layer, each.key),
      text: each.type === 'length' ? each.text : isSecret(each.key) ? MASK : printable(each),
      wins: winning.has(each),
    })),
  );
}

/** A URL that does not parse can still hold a password. */
function printable({ text, type }: Taken): string {
  return type !== 'string' && maskPasswords(text) === text && /^[^:]*:.*@/s.test(text)
    ? MASK
    : maskPasswords(text);
}
