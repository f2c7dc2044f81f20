import { Writable } from 'node:stream';
import {
  ConfigurationBuilder,
  derive,
  dispose,
  int,
  long,
  masked,
  onChange,
  string,
  toObject,
  url,
} from '@confstack/core';
import { override } from '@confstack/core/testing';
import { memoryStore } from '@confstack/store-memory';
import pg from 'pg';
import { pino } from 'pino';
import { expect, it } from 'vitest';

function open() {
  const store = memoryStore({
    'db.host': 'db.test',
    'db.password': 'hunter2',
    cache: 'redis://app:hunter2@cache.test',
  });
  const db = {
    host: string({ required: true }),
    password: string({ secret: true, optional: true }),
    max: int({ optional: true }),
  };
  return new ConfigurationBuilder({ db, cache: url(), quota: long() }).use(store).build();
}

// A pool connects only for its first query, and these make none.
it('pg gets the real password, and keeps its own default for an unset setting', async () => {
  const options = toObject(open().db);
  expect(options).toStrictEqual({ host: 'db.test', password: 'hunter2' });
  const pool = new pg.Pool(options);
  expect([pool.options.host, pool.options.password, pool.options.max]).toEqual([
    'db.test',
    'hunter2',
    10,
  ]);
  await pool.end();
});

it('a derived pool is replaced when its settings change, and ends with the configuration', async () => {
  const config = open();
  const pool = derive(
    config,
    ({ db }) => new pg.Pool(toObject(db)),
    (old) => old.end(),
  );
  const first = pool.current;
  override(config, { db: { max: 3 } });
  expect([first.ended, pool.current.ended, pool.current.options.max]).toEqual([true, false, 3]);
  await dispose(config);
  expect(pool.current.ended).toBe(true);
});

it('pino logs a masked configuration and change event, with no secret', () => {
  const lines: unknown[] = [];
  const stream = new Writable({
    write(line, _, done) {
      lines.push(JSON.parse(String(line)));
      done();
    },
  });
  const logger = pino({ base: null, timestamp: false }, stream);
  const config = open();
  logger.info(masked(config));
  onChange(config, (event) => logger.info(masked(event)));
  override(config, { db: { password: 'other' } });
  expect(lines).toEqual([
    {
      level: 30,
      db: { host: 'db.test', password: '***' },
      cache: 'redis://app:***@cache.test',
      quota: '0',
    },
    { level: 30, key: 'db.password', value: '***', previous: '***' },
  ]);
});
