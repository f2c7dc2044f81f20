import { expectTypeOf, it } from 'vitest';
import { ConfigurationBuilder, field, group, int, list, record, string } from '../index.ts';

declare const standard: {
  '~standard': { validate(value: unknown): unknown; types?: { input: unknown; output: 1 | 2 } };
};

it('optional adds undefined, and a Standard Schema gives its output', () => {
  const config = new ConfigurationBuilder({
    a: int({ optional: true }),
    b: string({ optional: true }),
    c: list(standard, { optional: true }),
    d: record(int(), { merge: false }),
    e: group({ host: string({ required: true }) }, { optional: true }),
    f: standard,
    g: field(standard, { secret: true }),
    h: string({ optional: false }),
  }).build();
  expectTypeOf(config).toEqualTypeOf<{
    readonly a: number | undefined;
    readonly b: string | undefined;
    readonly c: readonly (1 | 2)[] | undefined;
    readonly d: { readonly [name: string]: number };
    readonly e: { readonly host: string } | undefined;
    readonly f: 1 | 2;
    readonly g: 1 | 2;
    readonly h: string | null;
  }>();
  // @ts-expect-error optional cannot go with a default
  int({ optional: true, default: 1 });
});

it('a computed setting is typed and read-only, and later functions see it', () => {
  const builder = new ConfigurationBuilder({ port: int() })
    .compute({ next: (c) => c.port + 1 })
    .compute({ text: (c) => `${c.next}` })
    .check((c) => (c.text ? undefined : { key: 'port', message: 'is odd' }));
  expectTypeOf(builder.build()).toEqualTypeOf<{
    readonly port: number;
    readonly next: number;
    readonly text: string;
  }>();
  // @ts-expect-error the name is taken
  builder.compute({ port: () => 1 });
});

it('any builder is still a ConfigurationBuilder', () => {
  expectTypeOf(new ConfigurationBuilder({ port: int() })).toExtend<ConfigurationBuilder>();
});
