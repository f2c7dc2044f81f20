import { checkOptions, type IConfigStore } from '@confstack/core';
import { type FileOptions, fileStore, textStore } from '@confstack/store-file';
import { iniFormat } from './ini-format.ts';
import { dialectOf, INI_OPTIONS, type IniOptions } from './options.ts';

/** A store that reads and writes the INI file at `path`, and keeps its comments and layout. */
export function iniFile(path: string | URL, options: IniOptions & FileOptions = {}): IConfigStore {
  const { dialect, parseInlineComments, ...fileOptions } = options;
  return fileStore(path, iniFormat(dialectOf({ dialect, parseInlineComments })), fileOptions);
}

/** A read-only store of INI `text`. It also runs in a browser. */
export function iniString(text: string, options: IniOptions = {}): IConfigStore {
  const store = textStore(text, iniFormat(dialectOf(options)));
  const doubts = checkOptions('iniString()', options, INI_OPTIONS);
  return { ...store, warningsFor: (key) => (key === undefined ? doubts : []) };
}
