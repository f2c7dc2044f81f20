import { resolve } from 'node:path';
import { ConfigError } from '@confstack/core';
import { UsageError } from '../usage-error.ts';
import { formatOf, FORMATS } from './format.ts';
import type { OpenOptions, SettingsFile, Store } from './settings-file.ts';
import { forCommandLine } from './store-error.ts';

/** Runs `work` on the file at `path`, and words a store's advice for the command line. */
export async function withFile(
  path: string,
  options: OpenOptions,
  access: 'read' | 'change' | 'create',
  work: (file: SettingsFile) => void | Promise<void>,
): Promise<void> {
  if (!path) throw new UsageError("the file's name is empty; give a path such as app.ini");
  const format = options.format ?? formatOf(resolve(path));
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

/** A new store of `file`. Only the package for its format is loaded. */
export async function openStore(
  { path, format, encoding, document }: Omit<SettingsFile, 'store'>,
  optional = false,
): Promise<Store> {
  const options = { encoding, optional };
  switch (format) {
    case 'ini':
    case 'npmrc': {
      const { iniFile } = await import('@confstack/store-ini');
      return iniFile(path, format === 'ini' ? options : { ...options, dialect: 'npm' }) as Store;
    }
    case 'json':
      return (await import('@confstack/store-json')).jsonFile(path, options) as Store;
    case 'yaml': {
      const { yamlFile } = await import('@confstack/store-yaml');
      return yamlFile(path, { ...options, document }) as Store;
    }
    case 'env':
      return (await import('./variables.ts')).variablesStore(path, options);
    case 'xml':
      return (await import('./xml.ts')).xmlStore(path, options);
  }
}
