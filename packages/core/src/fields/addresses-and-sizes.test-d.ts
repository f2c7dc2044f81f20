import { expectTypeOf, it } from 'vitest';
import { bytes, ConfigurationBuilder, email, host, port } from '../index.ts';

it('a port and a size are numbers with bounds, and a host and an e-mail address are text', () => {
  const config = new ConfigurationBuilder({
    port: port({ min: 1024 }),
    limit: bytes({ default: '1MB', max: '1GiB' }),
    host: host(),
    email: email({ required: true }),
  }).build();
  expectTypeOf(config.port).toEqualTypeOf<number>();
  expectTypeOf(config.limit).toEqualTypeOf<number>();
  expectTypeOf(config.host).toEqualTypeOf<string | null>();
  expectTypeOf(config.email).toEqualTypeOf<string>();
  // @ts-expect-error -- a host has no bounds
  host({ min: 1 });
});
