import { expectTypeOf, it } from 'vitest';
import { ConfigurationBuilder, json, snapshot, toObject, update, type Json } from '../../index.ts';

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
  expectTypeOf(snapshot(config).preset).toExtend<Json>();
  expectTypeOf(toObject(config).any).toExtend<Json | undefined>();
  update(new ConfigurationBuilder({ d: json({ writable: true }) }).build(), { d: { a: [null] } });
  // @ts-expect-error A date is not JSON.
  json({ default: new Date() });
});
