import { ConfigurationBuilder, list } from '@confstack/core';
import { expectTypeOf, it } from 'vitest';
import { path } from './index.ts';

it('a path is text, and null only if it may be unset', () => {
  const schema = { a: path(), b: path({ default: 'data' }), c: list(path()) };
  const config = new ConfigurationBuilder(schema).build();
  expectTypeOf(config.a).toEqualTypeOf<string | null>();
  expectTypeOf(config.b).toEqualTypeOf<string>();
  expectTypeOf(config.c).toEqualTypeOf<readonly string[]>();
  // @ts-expect-error -- a path has no bounds
  path({ min: 1 });
});
