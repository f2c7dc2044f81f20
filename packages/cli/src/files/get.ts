import { problemLine } from '@confstack/core/introspect';
import { type JsonOption, printData, printWarning, valueLines } from '../output/print.ts';
import { inlineComments } from './inline-comment.ts';
import { checkKey, keyIn } from './key.ts';
import { describeContainer, faultAt, lookUp, refuseMissing } from './look-up.ts';
import { withFile } from './open.ts';
import type { OpenOptions } from './settings-file.ts';

/** Prints the exact text at the key `typed`. */
export function get(path: string, typed: string, options: OpenOptions & JsonOption): Promise<void> {
  checkKey(typed);
  return withFile(path, options, 'read', (file) => {
    const key = keyIn(file, typed, 'find');
    const found = lookUp(file.store, key);
    const { text: value, source, length = 1 } = found;
    const fault = faultAt(file.store, key.key);
    if (value === undefined) {
      const container = describeContainer(found);
      if (container) throw new Error(`${typed} is ${container}; confstack list shows them`);
      if (fault) throw new Error(problemLine(fault));
      if (source)
        throw new Error(`${typed} has no value: it is null or an empty section (${source})`);
      refuseMissing(file, key);
    }
    if (fault) printWarning(problemLine(fault));
    if (length > 1) printWarning(`${typed} has ${length} values, and this is the last`);
    if (inlineComments(file, key.key).length) {
      printWarning(`the text after ; or # is printed too, and may be a comment (${source})`);
    }
    printData({ key: typed, value, source }, options, () => valueLines(value));
  });
}
