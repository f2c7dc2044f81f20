import { ConfigurationBuilder, duration, int, json, string, toObject } from '@confstack/core';
import { override } from '@confstack/core/testing';
import pg from 'pg';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const config = new ConfigurationBuilder({
  db: {
    host: string({ required: true }),
    password: string({ secret: true, optional: true }),
    max: int({ optional: true }),
    idleTimeoutMillis: duration({ optional: true }),
    ssl: json({ optional: true, validate: z.object({ ca: z.array(z.string()) }) }),
  },
  driver: json(),
}).build();

it('a copy of a group is options for pg', () => {
  expectTypeOf(new pg.Pool(toObject(config.db))).toEqualTypeOf<pg.Pool>();
});

it('free-form data can be copied and overridden', () => {
  expectTypeOf(toObject(config).driver).toExtend<typeof config.driver>();
  override(config, { driver: { a: [1, { b: null }] }, db: { ssl: { ca: ['x'] } } });
});
