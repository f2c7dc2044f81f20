import { fault } from '../errors/fault.ts';
import { foreignError } from '../errors/foreign-error.ts';
import type { ITypeParser } from '../parsers/type-parser.ts';
import { mount } from '../proxy/mount.ts';
import { warn, type Engine } from '../resolving/engine.ts';
import { nodes } from '../resolving/group-node.ts';
import { follow } from '../resolving/refresh.ts';
import type { Schema } from '../schema/field.ts';
import type { Config } from '../schema/infer.ts';
import { nameOf } from '../store/store-name.ts';
import type { IConfigStore } from '../store/store.ts';

/** The options of `ConfigurationBuilder`. */
export interface BuilderOptions {
  /** Which store wins when several have a key: the one used `'first'` (the default), or `'last'`. */
  readonly precedence?: 'first' | 'last' | undefined;
  /** For how many milliseconds a value from a store without `subscribe` is reused. Default: 0. */
  readonly cacheFor?: number | undefined;
}

/** Stacks stores under a schema, and builds the configuration that reads them. */
export class ConfigurationBuilder<S extends Schema = Record<never, never>> {
  // Introspection is built apart, and reaches these through the class, so none is `#private`.
  private static readonly nodes = nodes;
  declare private readonly members: Schema;
  private readonly parsers = new Map<string, ITypeParser<unknown>>();
  declare private readonly options: BuilderOptions;
  private stores: readonly IConfigStore[] = [];

  constructor(schema: S = {} as S, options: BuilderOptions = {}) {
    this.members = schema;
    this.options = options;
    if (options.precedence && options.precedence !== 'last' && options.precedence !== 'first') {
      throw fault('INVALID_ARGUMENT', 'precedence is not first or last');
    }
  }

  /** Adds a store to the stack. */
  use(store: IConfigStore): this {
    if (typeof store?.canRead !== 'boolean') {
      throw fault('INVALID_ARGUMENT', 'use() needs a store');
    }
    this.stores =
      this.options.precedence === 'last' ? [store, ...this.stores] : [...this.stores, store];
    return this;
  }

  /** Registers a parser. It serves `field(type)`, and replaces the built-in of the same type. */
  useTypeParser<T>(parser: ITypeParser<T>): this {
    this.parsers.set(parser.type, parser);
    return this;
  }

  /** Reads and checks every setting. Throws one `ConfigError` with all of the problems. */
  build(): Config<S> {
    for (const store of this.stores) {
      if (store.load) throw fault('ASYNC_STORE', `${nameOf(store)} needs buildAsync()`);
    }
    return this.open();
  }

  /** Waits for remote stores to load, and then builds. */
  async buildAsync(): Promise<Config<S>> {
    await Promise.all(
      this.stores.map(async (store) => {
        try {
          await store.load?.();
        } catch (error) {
          throw foreignError(store, error);
        }
      }),
    );
    return this.open();
  }

  private open(): Config<S> {
    const readers = this.stores.filter((store) => store.canRead);
    const engine: Engine = {
      ...(this as unknown as Pick<Engine, 'stores' | 'parsers' | 'options'>),
      readers,
      live: readers.some((store) => !store.subscribe),
      byKey: new Map(),
      stale: new Set(),
      notify: warn,
      busy: 0,
    };
    const config = mount(engine, this.members, '');
    follow(engine);

    return config as Config<S>;
  }
}
