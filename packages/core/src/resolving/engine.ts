import type { ConfigError } from '../errors/config-error.ts';
import { loosePrefixes } from '../keys/loose-key.ts';
import type { ITypeParser } from '../parsers/type-parser.ts';
import type { IConfigStore } from '../store/store.ts';
import type { Resolved } from './resolved.ts';
import type { Shape } from './shape.ts';

/** What stands behind a declared name. It serves as the descriptor of that property. */
export interface Member {
  readonly key: string;
  /** Only a method is not. */
  readonly enumerable: boolean;
  get(): unknown;
  set(value: unknown): void;
  /** Its value as it may be printed. */
  show(json: boolean): unknown;
}

/** A shape at its key, with its cached value. */
export interface Setting extends Member {
  readonly shape: Shape;
  /** Set by the first refresh, before anyone can read it. */
  resolved: Resolved;
  readAt?: number;
}

/** A setting that got a new value. */
export type Change = readonly [setting: Setting, next: Resolved, previous: Resolved];

/** Something that listeners are told. */
export interface EngineEvent {
  readonly changes?: readonly Change[];
  readonly reloaded?: boolean | undefined;
  readonly error?: ConfigError | undefined;
}

/** It never throws. By returning `true` it says that it has dealt with the event's error. */
export type Subscriber = (event: EngineEvent) => unknown;

/** The state behind a configuration, shared with those that are bound to its sections. */
export interface Engine {
  /** In order of precedence, as `readers` is. */
  readonly stores: readonly IConfigStore[];
  readonly readers: readonly IConfigStore[];
  readonly parsers: ReadonlyMap<string, ITypeParser<unknown>>;
  /** Whether some store cannot announce its changes, so that reads have to ask. */
  readonly live: boolean;
  readonly options: { readonly cacheFor?: number | undefined };
  /** The settings by their loose keys, since a store may announce a key in its own spelling. */
  readonly byKey: Map<string, Setting[]>;
  /** The methods, which only introspection needs to find. */
  methods?: Setting[];
  /** Settings to read again. They stay here, on their last good values, while any is invalid. */
  readonly stale: Set<Setting>;
  /** It is `warn` until the first listener takes its place. */
  notify: (event: EngineEvent) => void;
  subscribers?: Set<Subscriber>;
  unsubscribes?: readonly ((() => void) | undefined)[];
  /** Above 0 while a write or reload works through the stores, and will refresh when it is done. */
  busy: number;
  disposed?: Promise<void>;
}

/** What happens to an error that nobody listens for. */
export function warn({ error }: EngineEvent): void {
  if (error) console.warn('confstack: ' + error.message);
}

/** The settings that a change of `keys` may touch, or all of them. */
export function settingsAt(engine: Engine, keys?: readonly string[]): Setting[] {
  const loose = [...(keys?.flatMap(loosePrefixes) ?? engine.byKey.keys())];
  return loose.flatMap((key) => engine.byKey.get(key) ?? []);
}

/** Marks the settings that `keys` touch as stale, or all of them. */
export function touch(engine: Engine, keys?: readonly string[]): void {
  for (const setting of settingsAt(engine, keys)) engine.stale.add(setting);
}
