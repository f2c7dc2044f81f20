import { ConfigError, type StoreChange } from '@confstack/core';
import { counted } from '../output/counted.ts';
import { change, clearing } from './changes.ts';
import { describeContainer, lengthOf } from './look-up.ts';
import { openStore } from './open.ts';
import type { SettingsFile } from './settings-file.ts';

/** Whether `key`, which has no value at or below it, is an object rather than null or missing. */
export async function isEmptyObject(file: SettingsFile, key: string): Promise<boolean> {
  if (!file.store.locate(key)) return false;
  // A store tells them apart only to a reader that has declared one value there.
  const store = await openStore(file);
  store.prepare([{ key, type: 'string' }]);
  try {
    store.read(key);
    return false;
  } catch (error) {
    if (error instanceof ConfigError && error.code === 'WRONG_SHAPE') return true;
    throw error;
  }
}

/**
 * The changes that start the arrays which a new `key` of JSON or YAML needs. It throws where the
 * key cannot nest, since the flat name that the store would give it means nothing to other programs.
 */
export async function makeRoom(file: SettingsFile, key: string): Promise<StoreChange[]> {
  const { store } = file;
  const toEmptyName = /^(?:.*\.)?(?=\.|$)/s.exec(key)?.[0];
  if (
    toEmptyName !== undefined &&
    !store.keys('').some((other) => other.startsWith(`${toEmptyName}.`))
  ) {
    throw new Error(`${key} would add an empty name; put one dot between names, as in db.port`);
  }
  const changes: StoreChange[] = [];
  for (const { 1: digits, index: end } of key.matchAll(/(?<=.)(?:[.:]|\[(\d+)\])/g)) {
    const parent = key.slice(0, end);
    const length = lengthOf(store, parent);
    const isFlat = store.keys(parent).length > 0;
    if (typeof store.read(parent) === 'string' && !isFlat) {
      throw new Error(`${parent} is a single value, with no keys below it; unset it first`);
    }
    if (digits === undefined) {
      if (length !== undefined) throw new Error(`${parent} is a list; give an index: ${parent}[0]`);
    } else if (
      length === undefined &&
      (describeContainer(store, parent) || (await isEmptyObject(file, parent)))
    ) {
      throw new Error(`${parent} is a section, not a list; give a name: ${parent}.name`);
    } else if (Number(digits) > (length ?? 0)) {
      const count = length ?? 0;
      throw new Error(
        `${parent} has ${counted(count, 'element')}; the next is ${parent}[${count}]`,
      );
    } else if (length === undefined) {
      if (!changes.length) changes.push(clearing(parent));
      changes.push(change(`${parent}.$l`, '1', 'length'));
    }
  }
  return changes;
}
