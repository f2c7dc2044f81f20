import type { DeclaredSetting, IConfigStore } from '@confstack/core';
import { envStore, type EnvStoreOptions } from '@confstack/store-env';
import { MAX_NAME } from './dotenv-format.ts';
import type { Variables } from './variables.ts';

/** All that decides which variable a key means. */
export interface Naming extends Pick<EnvStoreOptions, 'empty' | 'only'> {
  readonly prefix: string | undefined;
  readonly aliases: Readonly<Record<string, string>>;
  readonly settings: readonly DeclaredSetting[];
}

/** A variable's name without the `$` and brackets that dotenv does not take. */
export const toFileName = (name: string): string =>
  name.replace(/(?:__|[_.:])\$l$/i, '__LENGTH_').replace(/\[(\d+)\]/g, '__$1');

/** Whether a file can hold `name`. dotenv gathers variables in a plain object, which drops `__proto__`. */
export function isFileName(name: string): boolean {
  return /^[\w.-]+$/.test(name) && name.length <= MAX_NAME && name !== '__proto__';
}

/** An environment of its own that holds `variables`, and a store of it. */
export function environmentOf(
  variables: Variables,
  { settings, ...options }: Naming,
): { readonly env: Record<string, string | undefined>; readonly store: IConfigStore } {
  const env = Object.create(null) as Record<string, string | undefined>;
  for (const [name, { text }] of variables.byName) env[name] = text;
  const store = envStore({ ...options, env });
  store.prepare?.(settings);
  return { env, store };
}
