import { ConfigError, type DeclaredSetting, type IConfigStore } from '@confstack/core';
import { type FileOptions, trackedFile } from '@confstack/store-file';
import { applyChanges, type Change } from './apply-changes.ts';
import { environmentOf, type Naming, toFileName } from './naming.ts';
import { type Variables, variablesOf } from './variables.ts';

/** The options of `dotenvFile`. */
export interface DotenvOptions extends FileOptions {
  /** Only variables that start with it count. It is removed, with any separator after it. */
  readonly prefix?: string | undefined;
  /** Whole variable names, which need no prefix, with their keys: `{ DATABASE_URL: 'db.url' }`. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
}

function invalid(message: string, key = ''): never {
  throw new ConfigError('INVALID_ARGUMENT', [{ key, message }]);
}

/** A store of a .env file: `db.maxConnections` is `DB_MAX_CONNECTIONS`. It leaves `process.env` alone. */
export function dotenvFile(path: string | URL = '.env', options: DotenvOptions = {}): IConfigStore {
  if (typeof options !== 'object' || !options) invalid('the options of a file must be an object');
  const { prefix, aliases = {}, ...fileOptions } = options;
  if (prefix !== undefined && typeof prefix !== 'string') invalid('prefix must be text');
  if (
    typeof aliases !== 'object' ||
    !aliases ||
    Object.values(aliases).some((key) => typeof key !== 'string')
  ) {
    invalid("aliases must give each variable its key, as { DATABASE_URL: 'db.url' } does");
  }
  const name = String(path);
  const file = trackedFile(path, (text) => variablesOf(text, name), fileOptions);
  const settings: DeclaredSetting[] = [];
  // As in the environment, a variable that this store made keeps its key: `DB_PORT` is below `db`.
  let created: Record<string, string> = {};
  let latest: { readonly variables: Variables; readonly store: IConfigStore } | undefined;

  const naming = (): Naming => ({ prefix, aliases: { ...created, ...aliases }, settings });

  function storeOf(variables: Variables): IConfigStore {
    if (latest?.variables !== variables) {
      latest = { variables, store: environmentOf(variables, naming()).store };
    }
    return latest.store;
  }

  function writeMany(changes: readonly Change[]): void {
    for (const { key, text } of changes) {
      if (text !== null && typeof text !== 'string')
        invalid('a store takes text, or null to delete', key);
    }
    if (!changes.length) return;
    file.update((found) => {
      const applied = applyChanges(found, changes, naming(), name);
      created = { ...created, ...applied.created };
      return applied.variables;
    });
  }

  return {
    name,
    prefix: prefix ?? '',
    canRead: true,
    canWrite: true,
    prepare(declared) {
      for (const setting of declared) settings.push(setting);
      latest?.store.prepare?.(declared);
      file.retry();
    },
    read: (key) => storeOf(file.open()).read(key),
    keys: (parent) => storeOf(file.open()).keys!(parent),
    locate(key) {
      const variables = file.tryToOpen();
      const variable = variables && storeOf(variables).locate!(key);
      return variable && `${name}:${variables.byName.get(toFileName(variable))!.line}`;
    },
    write: (key, text) => writeMany([{ key, text }]),
    writeMany,
    ...file.members,
  };
}
