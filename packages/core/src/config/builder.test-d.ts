import { expectTypeOf, it } from 'vitest';
import {
  ConfigError,
  ConfigurationBuilder,
  getter,
  int,
  list,
  onChange,
  onError,
  record,
  reload,
  section,
  snapshot,
  string,
  update,
} from '../index.ts';
import type { Config, IConfigStore, SchemaFor } from '../index.ts';

declare const store: IConfigStore;
const schema = {
  port: int(),
  db: { host: string({ default: 'h', writable: true }) },
  r: record(int(), { writable: true }),
  getName: getter(string()),
};
const builder = new ConfigurationBuilder(schema).use(store);
const config = builder.build();

it('build gives Config of the schema', () => {
  expectTypeOf(config).toEqualTypeOf<Config<typeof schema>>();
  expectTypeOf(builder.buildAsync()).toEqualTypeOf<Promise<Config<typeof schema>>>();
  // @ts-expect-error not a field
  new ConfigurationBuilder({ port: 8080 });
  // @ts-expect-error not a precedence
  new ConfigurationBuilder(schema, { precedence: 'highest' });
});

it('four members are a whole store', () => {
  builder.use({ canRead: true, canWrite: false, read: () => undefined, write() {} });
  // @ts-expect-error no write
  builder.use({ canRead: true, canWrite: false, read: () => null });
});

it('a snapshot is read-only data with no methods', () => {
  const data = snapshot(config);
  expectTypeOf(data.db).toEqualTypeOf<{ readonly host: string }>();
  expectTypeOf(data).not.toHaveProperty('getName');
});

it('a patch takes writable settings, and null', () => {
  expectTypeOf(
    update(config, { db: { host: null }, r: { a: 1, b: null } }, { to: store }).shadowed,
  ).toExtend<readonly string[]>();
  update(config.db, { host: 'x' });
  // @ts-expect-error not writable
  update(config, { port: 1 });
  // @ts-expect-error not a string
  update(config, { db: { host: 1 } });
  // @ts-expect-error not declared
  update(config, { db: { hots: 'x' } });
});

it('events and sections are typed', () => {
  expectTypeOf(onChange(config, ({ key }) => expectTypeOf(key).toExtend<string>())).toEqualTypeOf<
    () => void
  >();
  onError(config, (error) => expectTypeOf(error).toEqualTypeOf<ConfigError>());
  expectTypeOf(reload(config)).toEqualTypeOf<Promise<void>>();
  expectTypeOf(section(config).get('a')).toEqualTypeOf<string | null>();
  expectTypeOf(section(config).get('a', int({ default: 80 }))).toEqualTypeOf<number>();
  expectTypeOf(section(config, 'a').bind({ b: int() })).toEqualTypeOf<{ readonly b: number }>();
});

it('SchemaFor checks a schema against an interface', () => {
  interface ISettings {
    port: number;
    note?: string;
    db: { host: string };
    tags: string[];
    admins: readonly { name: string | null }[];
    limits: Record<string, number>;
    getName(...parts: string[]): string | null;
  }
  const good = {
    port: int(),
    note: string(),
    db: { host: string({ required: true }) },
    tags: list(string()),
    admins: list({ name: string() }),
    limits: record(int()),
    getName: getter(string()),
  } satisfies SchemaFor<ISettings>;
  expectTypeOf(new ConfigurationBuilder(good).build().db.host).toEqualTypeOf<string>();

  // @ts-expect-error the wrong type
  void ({ port: string({ default: '' }) } satisfies SchemaFor<{ port: number }>);
  // @ts-expect-error may be null
  void ({ host: string() } satisfies SchemaFor<{ host: string }>);
  // @ts-expect-error a missing setting
  void ({ db: {} } satisfies SchemaFor<{ db: { port: number } }>);
  // @ts-expect-error a setting that the interface lacks
  void ({ a: int(), b: int() } satisfies SchemaFor<{ a: number }>);
  // @ts-expect-error the wrong element
  void ({ tags: list(int()) } satisfies SchemaFor<{ tags: string[] }>);
});

it('a configuration can be passed as its interface', () => {
  interface ISettings {
    readonly port: number;
    readonly tags: readonly string[];
    theme: string;
  }
  const checked = {
    port: int(),
    tags: list(string()),
    theme: string({ default: 'light', writable: true }),
  } satisfies SchemaFor<ISettings>;
  expectTypeOf(new ConfigurationBuilder(checked).build()).toEqualTypeOf<ISettings>();
});
