import type { IConfigStore, Problem } from '@confstack/core';
import type { Found, SettingTrace } from '@confstack/core/introspect';
import { namesIn } from './names.ts';

/** What one store has for a setting, and would take. */
export interface Layer {
  readonly store: string;
  readonly failed: boolean;
  /** How the setting is spelt there. */
  readonly names: readonly string[];
  readonly found: readonly Omit<Found, 'layer'>[];
}

/** All that there is to say about one setting, with secrets masked. */
export interface Detail {
  readonly key: string;
  readonly type: string;
  readonly description?: string | undefined;
  readonly required: boolean;
  /** Missing while there are problems. */
  readonly value?: unknown;
  readonly layers: readonly Layer[];
  readonly default?: { readonly value: unknown; readonly wins: boolean };
  readonly problems: readonly Problem[];
}

/** Sets out a setting store by store. `unloaded` are the remote stores that failed to load. */
export function detailOf(
  { key, field, value, found, problems }: SettingTrace,
  stores: readonly IConfigStore[],
  unloaded: ReadonlySet<IConfigStore>,
): Detail {
  const layers = [...new Set(stores)]
    .filter((store) => store.canRead)
    .map((store) => ({
      store: store.name ?? 'unnamed store',
      failed: unloaded.has(store) || failsToRead(store, key),
      names: namesIn(store, field),
      found: found
        .filter(({ layer }) => layer === store)
        .map(({ key, source, text, wins }) => ({ key, source, text, wins })),
    }));
  const { type, description, required, hasDefault } = field;
  const fallback = {
    value: 'default' in field ? field.default : '***',
    wins: !problems.length && !found.some(({ wins }) => wins),
  };
  return {
    key,
    type,
    description,
    required,
    value,
    layers,
    ...(hasDefault && { default: fallback }),
    problems,
  };
}

function failsToRead(store: IConfigStore, key: string): boolean {
  try {
    store.read(key);
    return false;
  } catch {
    return true;
  }
}
