import { existsSync } from 'node:fs';
import type { StoreChange } from '@confstack/core';
import { printNote, printWarning } from '../output/print.ts';
import { UsageError } from '../usage-error.ts';
import { change, rewriteList } from './changes.ts';
import { isIni } from './format.ts';
import { withComment } from './inline-comment.ts';
import { checkKey, type Key, keyBelow, keyIn } from './key.ts';
import {
  describeContainer,
  elementAt,
  faultAt,
  type Found,
  lookUp,
  respelt,
  warnOfFaults,
} from './look-up.ts';
import { checkNewKey, makeRoom } from './new-key.ts';
import { openStore, withFile } from './open.ts';
import type { OpenOptions, SettingsFile, Store } from './settings-file.ts';
import { EXPECTED, fits, guessType, typeOf, type ValueType } from './value-type.ts';

function typedChanges(
  store: Store,
  key: Key,
  old: Found,
  text: string,
  forced: ValueType | undefined,
): StoreChange[] {
  // A change whose type is a kind of entry gets that kind, whatever the file has now.
  const as = (type: ValueType): StoreChange => change(key, text, type === 'string' ? 'text' : type);
  if (old.text === undefined) {
    if (old.entry?.kind === 'object') throw notOneValue(key.shown, 'an empty section');
    return [...makeRoom(store, key), as(forced ?? guessType(text))];
  }
  if (forced) return [as(forced)];
  if (text === old.text && !faultAt(store, key.key)) return [];
  const type = typeOf(old.entry);
  if (!fits(text, type)) {
    throw new Error(`${key.shown} is a ${type}\nGive ${EXPECTED[type]}, or pass --type string.`);
  }
  // With the parser's name, a date of TOML stays a date.
  return [type === 'string' ? change(key, text) : as(type)];
}

function flatChanges(store: Store, key: Key, text: string): StoreChange[] {
  const element = elementAt(store, key);
  if (!element?.repeats) return [change(key, text)];
  const { list, index, repeats } = element;
  if (index > repeats.length) {
    throw new Error(`the next element of ${list.shown} is ${list.shown}[${repeats.length}]`);
  }
  return rewriteList(list, repeats.toSpliced(index, 1, text));
}

/**
 * PHP ignores sections and takes the last of repeated settings. So a key above the first section
 * that one of them repeats is no list: it stands for that last line.
 */
async function decisive(file: SettingsFile, key: Key): Promise<Key> {
  const { length } = lookUp(file.store, key);
  if (file.format !== 'php' || !length || /extension$/i.test(key.key)) return key;
  const plain = lookUp(await openStore({ ...file, format: 'ini' }), key);
  return plain.text !== undefined && !plain.length ? keyBelow(key, length - 1) : key;
}

const notOneValue = (key: string, container: string): Error =>
  new Error(
    `${key} is ${container}, not one value\nSet a key in it, or first unset it with --recursive.`,
  );

/** Gives the key `typed` the value `text`, in a new file if there is none. */
export function set(
  path: string,
  typed: string,
  text: string,
  options: OpenOptions & { readonly type?: ValueType },
): Promise<void> {
  checkKey(typed);
  const { type, comment } = options;
  if (type && !fits(text, type))
    throw new UsageError(`with --type ${type}, give ${EXPECTED[type]}`);

  return withFile(path, options, 'create', async (file) => {
    const { store, format } = file;
    if (type && !store.keepsPaths) {
      throw new UsageError(
        '--type is only for JSON, YAML and TOML; in this format every value is text',
      );
    }
    if (comment && !isIni(format)) {
      throw new UsageError('--comment is only for INI; in this format a comment is always kept');
    }
    const key = await decisive(file, keyIn(file, typed, 'set'));
    const old = lookUp(store, key);
    const isNew = old.text === undefined;
    if (isNew && !old.source) checkNewKey(store, typed, key);
    const container = describeContainer(old);
    if (container && (isNew || old.length !== undefined)) throw notOneValue(typed, container);

    const similar = isNew && !old.entry && respelt(store, key);
    const existed = existsSync(path);
    store.writeMany!(
      store.keepsPaths
        ? typedChanges(store, key, old, text, type)
        : flatChanges(store, key, withComment(file, key.key, text, comment)),
    );

    const after = await openStore(file);
    const place = lookUp(after, key).source ?? path;
    // A variable may be spelt otherwise than its key.
    const name =
      format === 'env' && after.entriesAt('').find(({ source }) => source === place)?.key;
    printNote(
      `${isNew ? 'Added' : 'Set'} ${name || typed} (${place}${existed ? '' : ', a new file'}).`,
    );
    if (similar) printWarning(`the file also has ${similar}, which is unchanged`);
    if (isIni(format)) warnOfFaults(after, after.keys(''));
  });
}
