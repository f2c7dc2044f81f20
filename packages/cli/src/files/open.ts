import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigError, type IConfigStore } from '@confstack/core';
import { UsageError } from '../usage-error.ts';
import { type Format, formatOf, FORMATS, withoutVariant } from './format.ts';
import type { OpenOptions, SettingsFile, Store } from './settings-file.ts';

/** Runs `work` on the file at `path`. */
export async function withFile(
  path: string,
  options: OpenOptions,
  access: 'read' | 'change' | 'create',
  work: (file: SettingsFile) => void | Promise<void>,
): Promise<void> {
  if (!path) throw new UsageError("the file's name is empty; give a path such as app.ini");
  const format = options.format ?? (await formatByName(resolve(path)));
  if (!format) {
    throw new UsageError(
      `the file's name does not tell its format\nPass --format with one of: ${FORMATS.join(', ')}`,
    );
  }
  if (options.document !== undefined && format !== 'yaml') {
    throw new UsageError('--document is only for YAML; leave it out');
  }
  if (format === 'xml' && access !== 'read') {
    throw new Error(`XML is read-only here; change ${path} in an editor`);
  }
  try {
    const file = { ...options, path, format };
    await work({ ...file, store: await openStore(file, access === 'create') });
  } catch (error) {
    throw error instanceof ConfigError ? forCommandLine(error, path) : error;
  }
}

/** The format that `path` tells, which for INI is the dialect of the file's program if it has one. */
async function formatByName(path: string): Promise<Format | undefined> {
  const format = formatOf(path);
  if (format && format !== 'ini') return format;
  const { iniDialectOf } = await import('@confstack/store-ini');
  const dialect = iniDialectOf(path) ?? iniDialectOf(withoutVariant(path));
  return dialect === 'npm' ? 'npmrc' : (dialect ?? format);
}

/** The error of the store at `path`, without advice for which the command has no option. */
function forCommandLine(error: ConfigError, path: string): Error {
  const { code, problems } = error;
  const source = problems[0]?.source ?? path;
  let { message } = error;
  // If the file is there, the missing one is an include, which the store's message names.
  if (code === 'FILE_NOT_FOUND' && !existsSync(path)) {
    message = `the file does not exist; check its path (${source})`;
  } else if (code === 'FILE_TOO_LARGE') {
    message = `the file is too large for this command; use an editor (${source})`;
  }
  return new (code === 'INVALID_ARGUMENT' ? UsageError : Error)(message, { cause: error });
}

const optionName = (name: string, value?: string): string =>
  value ? `--${name} ${value}` : `--${name}`;

/** A new store of `file`. Only the package for its format is loaded. */
export async function openStore(
  { path, format, encoding, document, comment }: Omit<SettingsFile, 'store'>,
  optional = false,
): Promise<Store> {
  const options = { encoding, optional, optionName };
  let store: IConfigStore;
  if (format === 'env') return (await import('./variables.ts')).variablesStore(path, options);
  if (format === 'json' || format === 'json5') {
    const { jsonFile } = await import('@confstack/store-json');
    store = jsonFile(path, format === 'json' ? options : { ...options, dialect: format });
  } else if (format === 'yaml') {
    store = (await import('@confstack/store-yaml')).yamlFile(path, { ...options, document });
  } else if (format === 'toml') {
    store = (await import('@confstack/store-toml')).tomlFile(path, options);
  } else if (format === 'xml') {
    const { appConfig, xmlFile } = await import('@confstack/store-xml');
    store = appConfig(path, { ...options, otherRoot: 'skip' });
    if (!store.keys!('').length) store = xmlFile(path, options);
  } else {
    const dialect = format === 'ini' ? undefined : format === 'npmrc' ? 'npm' : format;
    const { iniFile } = await import('@confstack/store-ini');
    store = iniFile(path, { ...options, dialect, dropComments: !!dialect && comment === 'drop' });
  }
  return store as Store;
}
