import { printNote, printWarning } from '../output/print.ts';
import { change, clearing, removal, rewriteList } from './changes.ts';
import { inlineComments } from './inline-comment.ts';
import { checkKey, keyIn } from './key.ts';
import { describeContainer, elementAt, faultAt, lookUp, refuseMissing } from './look-up.ts';
import { withFile } from './open.ts';
import type { OpenOptions } from './settings-file.ts';

/** Removes the key `typed`, and with `recursive` all below it. */
export function unset(
  path: string,
  typed: string,
  options: OpenOptions & { readonly recursive?: boolean },
): Promise<void> {
  checkKey(typed);
  return withFile(path, options, 'change', (file) => {
    const { store } = file;
    const key = keyIn(file, typed, 'find');
    const found = lookUp(store, key);
    const hasValue = found.text !== undefined;
    const container = describeContainer(found);
    if (container && !options.recursive && (!hasValue || found.length !== undefined)) {
      throw new Error(`${typed} is ${container}; pass --recursive to remove it all`);
    }
    if (!hasValue && !container && !found.entry && !faultAt(store, key.key)) {
      if (!found.source) refuseMissing(file, key);
      throw new Error(
        `${typed} has no value to remove; delete its line in an editor (${found.source})`,
      );
    }

    const removed = options.recursive ? [key.key, ...found.below] : [key.key];
    const commented = removed.filter((each) => inlineComments(file, each).length);
    const places = new Set(commented.map((each) => store.locate(each)));
    const element = elementAt(store, key);
    if (element?.repeats && element.index < element.repeats.length) {
      store.writeMany!(rewriteList(element.list, element.repeats.toSpliced(element.index, 1)));
    } else if (container ? element && options.recursive : element || !hasValue) {
      store.writeMany!([removal(key)]);
    } else {
      store.writeMany!([container && options.recursive ? clearing(key) : change(key, null)]);
    }
    printNote(`Removed ${typed} from ${path}.`);
    for (const place of places) {
      printWarning(
        `the text after ; or # went with its value, and may have been a comment (${place})`,
      );
    }
  });
}
