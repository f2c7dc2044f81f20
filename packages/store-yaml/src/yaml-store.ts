import { checkOptions, ConfigError, type IConfigStore } from '@confstack/core';
import { type FileFormat, type FileOptions, fileStore, textStore } from '@confstack/store-file';
import { parseRoot, type YamlEntry } from './reading/entries.ts';
import { kindOf, otherKindOf } from './reading/kind.ts';
import { edit } from './writing/edit.ts';

/** What both YAML stores take. */
export interface YamlOptions {
  /** Which of several documents holds the settings, counted from 0. */
  readonly document?: number | undefined;
}

function invalid(message: string): never {
  throw new ConfigError('INVALID_ARGUMENT', [{ key: '', message }]);
}

function reader(options: YamlOptions & Pick<FileOptions, 'optionName'>): FileFormat<YamlEntry> {
  if (typeof options !== 'object' || !options) invalid('the options must be an object');
  const { document } = options;
  if (document !== undefined && !(Number.isInteger(document) && document >= 0)) {
    invalid('document must be a whole number, counted from 0');
  }
  return {
    name: 'YAML',
    nested: true,
    kindOf,
    otherKindOf,
    parse: (text, context) =>
      parseRoot(text, document, context, options.optionName?.('document')).tree.entries,
  };
}

/** A store that reads and writes the YAML file at `path`, and keeps its comments and layout. */
export function yamlFile(
  path: string | URL,
  options: FileOptions & YamlOptions = {},
): IConfigStore {
  const format = reader(options);
  const { document, ...fileOptions } = options;
  return fileStore<YamlEntry>(
    path,
    { ...format, edit: (...given) => edit(document, ...given) },
    fileOptions,
  );
}

/** A read-only store of YAML text. */
export function yamlString(text: string, options: YamlOptions = {}): IConfigStore {
  const format = reader(options);
  const [problem] = checkOptions('yamlString()', { ...options }, { document: 'number' });
  if (problem) invalid(problem.message);
  return textStore(text, format);
}
