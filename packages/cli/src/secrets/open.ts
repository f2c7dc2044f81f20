import { resolve } from 'node:path';
import { ConfigError, type IConfigStore } from '@confstack/core';
import { userSecrets } from '@confstack/store-secrets';
import { isFolder } from '../path-kind.ts';
import { UsageError } from '../usage-error.ts';

/** The options that say whose secrets are meant. */
export interface Target {
  readonly id?: string;
  readonly project?: string;
}

/** The members of the secrets store that the commands use. */
export type Secrets = Required<Pick<IConfigStore, 'read' | 'write' | 'keys' | 'writeMany'>>;

/** The folder from which package.json is searched. */
export function projectFolder({ project = '.' }: Target): string {
  // The search goes upwards, so a misspelt folder would reach the secrets of the project above it.
  if (!isFolder(project)) {
    throw new UsageError('--project must name a folder that exists');
  }
  return resolve(project);
}

/** Opens the secrets of `--id`, or else those of the project. */
export function openSecrets(target: Target): Secrets {
  const { id } = target;
  const project = id === undefined ? projectFolder(target) : undefined;
  try {
    return userSecrets(id, { writable: true, project }) as Secrets;
  } catch (error) {
    if (id !== undefined && error instanceof ConfigError && error.code === 'INVALID_ARGUMENT') {
      throw new UsageError(error.message);
    }
    throw error;
  }
}
