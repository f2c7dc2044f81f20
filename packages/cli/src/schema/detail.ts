import type { IConfigStore, Problem } from '@confstack/core';
import type { Found, SettingTrace } from '@confstack/core/introspect';
import type { Origin } from '@confstack/inspect';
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
  /** The key of its optional group, with which alone it is required or has its default. */
  readonly within?: string | undefined;
  /** Missing while there are problems, and for an optional setting that is not set. */
  readonly value?: unknown;
  readonly madeFrom?: readonly Origin[] | undefined;
  readonly layers: readonly Layer[];
  readonly default?: { readonly value: unknown; readonly wins: boolean };
  readonly problems: readonly Problem[];
}

/** Sets out a setting store by store. `unloaded` are the remote stores that failed to load. */
export function detailOf(
  { key, field, value, found, problems, absent, madeFrom }: SettingTrace & Pick<Detail, 'madeFrom'>,
  stores: readonly IConfigStore[],
  unloaded: ReadonlySet<IConfigStore>,
): Detail {
  const layers = [...new Set(stores)]
    .filter((store) => store.canRead && field.type !== 'computed')
    .map((store) => ({
      store: store.name ?? 'unnamed store',
      failed: unloaded.has(store) || failsToRead(store, key),
      names: namesIn(store, field),
      found: found
        .filter(({ layer }) => layer === store)
        .map(({ key, source, text, wins }) => ({ key, source, text, wins })),
    }));
  const { type, description, required, within, hasDefault } = field;
  const fallback = {
    value: 'default' in field ? field.default : '***',
    wins: !absent && !problems.length && !found.some(({ wins }) => wins),
  };
  return {
    key,
    type,
    description,
    required,
    within,
    value,
    madeFrom,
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
