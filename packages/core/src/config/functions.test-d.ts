import { expectTypeOf, it } from 'vitest';
import {
  ConfigurationBuilder,
  date,
  derive,
  deriveAsync,
  getter,
  group,
  int,
  list,
  long,
  masked,
  onChange,
  record,
  setter,
  string,
  toObject,
  toPublic,
  url,
  type Derived,
} from '../index.ts';
import { override } from '../testing.ts';

const config = new ConfigurationBuilder({
  db: { host: string({ required: true }), max: int({ optional: true }), tags: list(string()) },
  client: { id: long(), since: date(), site: url({ required: true }), limits: record(long()) },
  smtp: group({ port: int() }, { optional: true }),
  getName: getter(string()),
  setName: setter(string()),
}).build();

it('toObject gives mutable data, with optional properties and no methods', () => {
  expectTypeOf(toObject(config)).toEqualTypeOf<{
    db: { host: string; max?: number; tags: string[] };
    client: { id: bigint; since: Date | null; site: URL; limits: { [name: string]: bigint } };
    smtp?: { port: number };
  }>();
});

it('a copy keeps free-form data and instances', () => {
  type Json = string | number | null | readonly Json[] | { readonly [name: string]: Json };
  const copy = toObject({} as { readonly a: Json; readonly b: unknown; readonly c: RegExp });
  expectTypeOf(copy.a).toExtend<Json>();
  expectTypeOf(copy.b).toBeUnknown();
  expectTypeOf(copy.c).toEqualTypeOf<RegExp>();
});

it('masked may have text for any value', () => {
  expectTypeOf(masked(config.db)).toEqualTypeOf<{
    host: string;
    max?: number | string;
    tags: string[];
  }>();
  onChange(config, (event) =>
    expectTypeOf(masked(event)).toEqualTypeOf<{ key: string; value: unknown; previous: unknown }>(),
  );
});

it('toPublic is typed as JSON holds it', () => {
  expectTypeOf(toPublic(config.client)).toEqualTypeOf<{
    id: string;
    since: string | null;
    site: string;
    limits: { [name: string]: string };
  }>();
});

it('a derived resource has the type that open gives', () => {
  const close = (host: string): number => host.length;
  expectTypeOf(derive(config, (c) => c.db.host, close)).toEqualTypeOf<Derived<string>>();
  expectTypeOf(deriveAsync(config.db, async (db) => db.host, close)).toEqualTypeOf<
    Promise<Derived<string>>
  >();
});

it('override takes any setting, of its own type', () => {
  const restore = override(config, { db: { max: null }, smtp: { port: 1 }, client: { id: 1n } });
  expectTypeOf(restore).toExtend<(() => void) & Disposable>();
  // @ts-expect-error not a number
  override(config, { db: { max: '1' } });
  // @ts-expect-error not a date
  override(config.client, { since: {} });
  // @ts-expect-error not declared
  override(config, { db: { hots: 'x' } });
  // @ts-expect-error a method
  override(config, { getName: () => 'x' });
});
