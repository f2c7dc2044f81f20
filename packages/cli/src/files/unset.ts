import { printNote, printWarning } from '../output/print.ts';
import { change, clearing, settingApart } from './changes.ts';
import { elementAt, rewriteList } from './elements.ts';
import { isTyped } from './format.ts';
import { inlineComments } from './inline-comment.ts';
import { checkKey, describeContainer, keysBelow, lengthOf, refuseMissing } from './look-up.ts';
import { checkLetterCase } from './letter-case.ts';
import { isEmptyObject } from './new-key.ts';
import { withFile } from './open.ts';
import type { OpenOptions } from './settings-file.ts';

/** Removes `key`, and with `recursive` all below it. */
export function unset(
  path: string,
  key: string,
  options: OpenOptions & { readonly recursive?: boolean },
): Promise<void> {
  checkKey(key);
  return withFile(path, options, 'change', async (file) => {
    await checkLetterCase(file, key);
    const { store, format } = file;
    const hasValue = typeof store.read(key) === 'string';
    const container = describeContainer(store, key);
    if (container && !options.recursive && (!hasValue || lengthOf(store, key) !== undefined)) {
      throw new Error(`${key} is ${container}; pass --recursive to remove it all`);
    }
    if (!hasValue && !container && !(isTyped(format) && (await isEmptyObject(file, key)))) {
      const source = store.locate(key);
      if (!source) refuseMissing(file, key);
      throw new Error(`${key} has no value to remove; delete its line in an editor (${source})`);
    }

    const element = elementAt(store, key);
    const isRepeat = !!element && typeof store.read(element.list) === 'string';
    if (element && !isRepeat && !isTyped(format) && element.index < element.length) {
      throw new Error(`${element.list} states its length in a line of its own; use an editor`);
    }
    const removed = options.recursive ? [key, ...keysBelow(store, key)] : [key];
    const commented = removed.filter((each) => inlineComments(file, each).length);
    const places = new Set(commented.map((each) => store.locate(each)));
    // A store would leave a gap in the place of an element, where users expect the rest to move up.
    if (
      element &&
      element.index < element.length &&
      (isRepeat || element.index < element.length - 1)
    ) {
      if (!element.texts) {
        throw new Error(
          `${key} would leave a gap in a list of sections, lists or nulls\nOnly its last element can be removed here; use an editor for the others.`,
        );
      }
      const rest = element.texts.toSpliced(element.index, 1);
      const changes = rest.length ? rewriteList(element.list, rest) : [clearing(element.list)];
      const hasEqual = isTyped(format) && rest.includes(element.texts[element.index]!);
      store.writeMany!(hasEqual ? [...settingApart(key), ...changes] : changes);
    } else {
      const isWhole = !hasValue || (container && options.recursive);
      store.writeMany!([isWhole ? clearing(key) : change(key, null)]);
    }
    printNote(`Removed ${key} from ${path}.`);
    for (const place of places) {
      printWarning(
        `the text after ; or # went with its value, and may have been a comment (${place})`,
      );
    }
  });
}
