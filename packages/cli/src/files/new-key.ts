import { keysAbove, type StoreChange } from '@confstack/core';
import { counted } from '../output/counted.ts';
import { refusePair, UsageError } from '../usage-error.ts';
import { change, clearing } from './changes.ts';
import { hasQuotedName, type Key, keyBelow, parentsOf } from './key.ts';
import { describeContainer, lookUp } from './look-up.ts';
import type { Store } from './settings-file.ts';

/** What is left of `a."x.y"`, `a.x\.y` or `a['x.y']` in a name, or of `a["x.y"]` after a shell. */
const OTHER_QUOTING = /^["']|\[["']|\\$|\[[^\]]*$/;

/** Refuses a new key whose names would hold the marks with which `typed` tries to quote one. */
export function checkNewKey(store: Store, typed: string, { key, path }: Key): void {
  const isQuoted = hasQuotedName(typed);
  refusePair(isQuoted && store.keepsPaths ? typed.replace(/\[".*"\]/s, '') : typed);
  const parent = keysAbove(key).findLast((above) => store.entriesAt(above).length) ?? '';
  const names = isQuoted
    ? path.filter((name) => !typed.includes(`[${JSON.stringify(name)}]`))
    : key.slice(parent.length).split('.');
  if (names.some((name) => OTHER_QUOTING.test(String(name)))) {
    throw new UsageError(
      `this key would put quotes, brackets or a backslash into a name\nWrite a name that holds dots as a["x.y"], and in a shell as 'a["x.y"]'.`,
    );
  }
}

/**
 * The changes that start the arrays which a new `key` needs in a format with types. It throws where
 * the key cannot nest, since the flat name that the store would give it means nothing to other programs.
 */
export function makeRoom(store: Store, key: Key): StoreChange[] {
  const toEmptyName = key.exact ? undefined : /^(?:.*\.)?(?=\.|$)/s.exec(key.key)?.[0];
  if (
    toEmptyName !== undefined &&
    !store.keys('').some((other) => other.startsWith(`${toEmptyName}.`))
  ) {
    throw new Error(
      `${key.shown} would add an empty name; put one dot between names, as in db.port`,
    );
  }
  const changes: StoreChange[] = [];
  for (const { parent, index } of parentsOf(key)) {
    const found = lookUp(store, parent);
    const { length } = found;
    const name = parent.shown;
    if (found.text !== undefined && !found.below.length) {
      throw new Error(`${name} is a single value, with no keys below it; unset it first`);
    }
    if (index === undefined) {
      if (length !== undefined) throw new Error(`${name} is a list; give an index: ${name}[0]`);
    } else if (
      length === undefined &&
      (describeContainer(found) || found.entry?.kind === 'object')
    ) {
      throw new Error(`${name} is a section, not a list; give a name: ${name}.name`);
    } else if (index > (length ?? 0)) {
      const count = length ?? 0;
      throw new Error(`${name} has ${counted(count, 'element')}; the next is ${name}[${count}]`);
    } else if (length === undefined) {
      if (!changes.length) changes.push(clearing(parent));
      changes.push(change(keyBelow(parent, '$l'), '1', 'length'));
    }
  }
  return changes;
}
