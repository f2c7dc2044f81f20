import { existsSync } from 'node:fs';
import type { StoreChange } from '@confstack/core';
import { printNote, printWarning } from '../output/print.ts';
import { refusePair, UsageError } from '../usage-error.ts';
import { change, settingApart } from './changes.ts';
import { elementAt, rewriteList } from './elements.ts';
import { isTyped } from './format.ts';
import { type CommentChoice, withComment } from './inline-comment.ts';
import { checkKey, describeContainer, lengthOf, respelt } from './look-up.ts';
import { checkLetterCase } from './letter-case.ts';
import { isEmptyObject, makeRoom } from './new-key.ts';
import { openStore, withFile } from './open.ts';
import type { OpenOptions, SettingsFile } from './settings-file.ts';
import { EXPECTED, fits, guessType, typeAt, type ValueType } from './value-type.ts';

const PARSERS = { string: 'string', number: 'double', boolean: 'bool' };

async function typedChanges(
  file: SettingsFile,
  key: string,
  text: string,
  forced: ValueType | undefined,
): Promise<StoreChange[]> {
  const old = file.store.read(key);
  if (typeof old !== 'string') {
    if (await isEmptyObject(file, key)) throw notOneValue(key, 'an empty section');
    return [...(await makeRoom(file, key)), change(key, text, PARSERS[forced ?? guessType(text)])];
  }
  const oldType = await typeAt(file, key, old);
  // With `string`, the store itself keeps a number a number.
  const type = forced ?? oldType ?? 'string';
  if (!forced && text === old) return [];
  if (!fits(text, type)) {
    throw new Error(`${key} is a ${type}\nGive ${EXPECTED[type]}, or pass --type string.`);
  }
  const wanted = change(key, text, PARSERS[type]);
  // A store skips an unchanged text, and follows the old type.
  return !forced || forced === oldType ? [wanted] : [...settingApart(key), wanted];
}

function flatChanges({ store }: SettingsFile, key: string, text: string): StoreChange[] {
  const element = elementAt(store, key);
  // INI changes an element of repeated keys only as part of its list.
  if (!element?.texts || typeof store.read(element.list) !== 'string') return [change(key, text)];
  const { list, index, length, texts } = element;
  if (index > length) throw new Error(`the next element of ${list} is ${list}[${length}]`);
  return rewriteList(list, texts.toSpliced(index, 1, text));
}

const notOneValue = (key: string, container: string): Error =>
  new Error(
    `${key} is ${container}, not one value\nSet a key in it, or first unset it with --recursive.`,
  );

/** Gives `key` the value `text`, in a new file if there is none. */
export function set(
  path: string,
  key: string,
  text: string,
  options: OpenOptions & { readonly type?: ValueType; readonly comment?: CommentChoice },
): Promise<void> {
  checkKey(key);
  const { type, comment } = options;
  if (type && !fits(text, type))
    throw new UsageError(`with --type ${type}, give ${EXPECTED[type]}`);

  return withFile(path, options, 'create', async (file) => {
    const { store, format } = file;
    if (type && !isTyped(format)) {
      throw new UsageError('--type is only for JSON and YAML; in this format every value is text');
    }
    if (comment && format !== 'ini') {
      throw new UsageError('--comment is only for INI; in this format a comment is always kept');
    }
    await checkLetterCase(file, key);
    const isNew = typeof store.read(key) !== 'string';
    if (isNew) refusePair(key);
    const container = describeContainer(store, key);
    if (container && (isNew || lengthOf(store, key) !== undefined))
      throw notOneValue(key, container);

    const similar = isNew && respelt(store, key);
    const existed = existsSync(path);
    store.writeMany!(
      isTyped(format)
        ? await typedChanges(file, key, text, type)
        : flatChanges(file, key, withComment(file, key, text, comment)),
    );

    const after = await openStore(file);
    const place = after.locate(key) ?? path;
    // A variable may be spelt otherwise than its key.
    const name = format === 'env' && after.keys('').find((one) => after.locate(one) === place);
    printNote(
      `${isNew ? 'Added' : 'Set'} ${name || key} (${place}${existed ? '' : ', a new file'}).`,
    );
    if (similar) printWarning(`the file also has ${similar}, which is unchanged`);
  });
}
