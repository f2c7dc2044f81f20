import { checkOptions, type IConfigStore } from '@confstack/core';
import { documentStore } from './document-store.ts';
import type { FileFormat, FormatEntry } from '../format/format.ts';
import { storeError } from '../store-error.ts';

/** A read-only store of `text` in `format`. It needs no disk, so it also runs in a browser. */
export function textStore<Entry extends FormatEntry>(
  text: string,
  format: FileFormat<Entry>,
  options: { readonly name?: string | undefined } = {},
): IConfigStore {
  if (typeof text !== 'string') {
    throw storeError('INVALID_ARGUMENT', `the ${format.name} text must be a string`);
  }
  const content = text.replace(/^\uFEFF/, '');
  const doubts = checkOptions('textStore()', options, { name: 'string' });
  const store = documentStore(options.name ?? `${format.name} text`, format, {
    read: () => content,
  });
  return {
    ...store,
    warningsFor: (key, type) => (key === undefined ? doubts : store.warningsFor!(key, type)),
  };
}
