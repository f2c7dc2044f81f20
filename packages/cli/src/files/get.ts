import { type JsonOption, printData, printWarning, valueLines } from '../output/print.ts';
import { inlineComments } from './inline-comment.ts';
import { checkKey, describeContainer, lengthOf, refuseMissing } from './look-up.ts';
import { checkLetterCase } from './letter-case.ts';
import { withFile } from './open.ts';
import type { OpenOptions } from './settings-file.ts';

/** Prints the exact text at `key`. */
export function get(path: string, key: string, options: OpenOptions & JsonOption): Promise<void> {
  checkKey(key);
  return withFile(path, options, 'read', async (file) => {
    await checkLetterCase(file, key);
    const { store } = file;
    const value = store.read(key);
    const source = store.locate(key);
    if (typeof value !== 'string') {
      const container = describeContainer(store, key);
      if (container) throw new Error(`${key} is ${container}; confstack list shows them`);
      if (source)
        throw new Error(`${key} has no value: it is null or an empty section (${source})`);
      refuseMissing(file, key);
    }
    const length = lengthOf(store, key) ?? 1;
    if (length > 1) printWarning(`${key} has ${length} values, and this is the last`);
    if (inlineComments(file, key).length) {
      printWarning(`the text after ; or # is printed too, and may be a comment (${source})`);
    }
    printData({ key, value, source }, options, () => valueLines(value));
  });
}
