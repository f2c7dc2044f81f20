import { expectTypeOf, it } from 'vitest';
import { ConfigurationBuilder, json, type Json } from '../../index.ts';

declare const ssl: {
  '~standard': {
    validate(value: unknown): unknown;
    types?: { output: { ca: string } } | undefined;
  };
};

it('is any JSON value, or the output of its validator', () => {
  const config = new ConfigurationBuilder({
    any: json(),
    preset: json({ default: { a: [1] } }),
    ssl: json({ validate: ssl, optional: true }),
  }).build();
  expectTypeOf(config.any).toEqualTypeOf<Json>();
  expectTypeOf(config.preset).toEqualTypeOf<NonNullable<Json>>();
  expectTypeOf(config.ssl).toEqualTypeOf<{ ca: string } | undefined>();
  // @ts-expect-error A date is not JSON.
  json({ default: new Date() });
});
