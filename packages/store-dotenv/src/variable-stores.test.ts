import { readFileSync } from 'node:fs';
import {
  ConfigurationBuilder,
  int,
  list,
  record,
  section,
  snapshot,
  string,
} from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { thrownBy } from '@confstack/test-support';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { opened } from './dotenv.fixture.ts';
import { dotenvFile } from './index.ts';

const build = (schema, ...stores): any =>
  stores.reduce((builder, store) => builder.use(store), new ConfigurationBuilder(schema)).build();
const writable = { writable: true };

/** Each makes a source of `variables`. `open` gives a fresh store of it, and `saved` what it holds. */
const sources = {
  envStore(variables, options = {}) {
    const env = { ...variables };
    return { open: () => envStore({ env, ...options }), saved: () => env };
  },
  dotenvFile(variables, options = {}) {
    const lines = Object.entries(variables).map(([name, text]) => `${name}='${text}'\n`);
    const { path } = opened(lines.join(''));
    return { open: () => dotenvFile(path, options), saved: () => parse(readFileSync(path)) };
  },
};

describe.each(Object.entries(sources))('%s', (_, sourceOf) => {
  const read = (schema, variables, options?) =>
    snapshot(build(schema, sourceOf(variables, options).open())) as any;

  it.each([
    ['MyApp', 'MyAppDb__Host', 'x'],
    ['myapp', 'MyAppDb.Host', 'x'],
    ['APP', 'APPDb__Host', 'x'],
    ['test:', 'test__db__host', 'x'],
    ['a:b', 'A__B__DB_HOST', 'x'],
    ['test__', 'test.db.host', 'x'],
    ['APP', 'APPDB__HOST', null],
    ['app', 'appdb__host', null],
    ['test:', 'test_db_host', null],
  ])('with the prefix %s, %s gives %s', (prefix, name, host) => {
    expect(read({ db: { host: string() } }, { [name]: 'x' }, { prefix }).db.host).toBe(host);
  });

  it.each([
    [int(), 81],
    [string(), ''],
    [list(int()), []],
  ])('lets an empty variable hide another only where that is a value (%#)', (port, expected) => {
    const options = { prefix: 'APP_', aliases: { PORT: 'port' } };
    expect(read({ port }, { PORT: '', APP_PORT: '81' }, options).port).toEqual(expected);
  });

  it('reads a hyphen between words, unless another spelling is there', () => {
    const schema = { maxConnections: int(), min_size: int(), maxAge: int() };
    const variables = { 'max-connections': '7', 'min-size': '1', 'MAX-AGE': '2', max_age: '3' };
    expect(read(schema, variables)).toEqual({ maxConnections: 7, min_size: 1, maxAge: 3 });
  });

  it('reads __LENGTH_ as the length of a list', () => {
    const variables = { APP_X__LENGTH_: '1', APP_X_0_ID: 'a', APP_X_1_ID: 'b' };
    expect(read({ x: list({ id: string() }) }, variables, { prefix: 'APP' }).x).toEqual([
      { id: 'a' },
    ]);
  });

  it('reads a group, a record and an entry from JSON text', () => {
    const schema = { db: { host: string() }, r: record(int()), hosts: record({ port: int() }) };
    const variables = {
      APP_DB: '{"host":"x"}',
      APP_R: '{"a":1}',
      APP_HOSTS__db_1: '{"port":1}',
      'APP_HOSTS__db-1__PORT': '2',
    };
    expect(read(schema, variables, { prefix: 'APP_' })).toEqual({
      db: { host: 'x' },
      r: { a: 1 },
      hosts: { db_1: { port: 1 }, 'db-1': { port: 2 } },
    });
  });

  it.each([
    ['HTTP_PROXY', 'http_proxy'],
    ['http_proxy', 'HTTP_PROXY'],
  ])('reaches %s beside %s by its exact name', (name, twin) => {
    const { open, saved } = sourceOf({ [`R__${name}`]: 'a', [`R__${twin}`]: 'b' });
    const config = build({ r: record(string(), writable) }, open());
    expect({ ...config.r }).toEqual({ [name]: 'a', [twin]: 'b' });
    config.r[name] = 'c';
    expect(saved()).toEqual({ [`R__${name}`]: 'c', [`R__${twin}`]: 'b' });
    config.r = { [name]: 'd', [twin]: 'e' };
    expect(saved()).toEqual({ [`R__${name}`]: 'd', [`R__${twin}`]: 'e' });
    delete config.r[name];
    expect([saved(), { ...config.r }]).toEqual([{ [`R__${twin}`]: 'e' }, { [twin]: 'e' }]);
  });

  it.each([
    [{ HOST: string(), USER: string() }, null],
    [record(string()), undefined],
  ])('keeps the members of twins apart, and deletes only its own (%#)', (item, unset) => {
    const { open, saved } = sourceOf({ R__a__HOST: '1', R__A__HOST: '2', R__A__USER: '3' });
    const config = build({ r: record(item, writable) }, open());
    expect(snapshot(config).r).toEqual({
      a: { HOST: '1', USER: unset },
      A: { HOST: '2', USER: '3' },
    });
    delete config.r.a;
    expect(saved()).toEqual({ R__A__HOST: '2', R__A__USER: '3' });
  });

  it('takes spellings of a name with no key in common as one name', () => {
    const r = record({ host: string(), port: int() });
    expect(read({ r }, { R__a__HOST: 'x', R__A__PORT: '1' }).r).toEqual({
      a: { host: 'x', port: 1 },
    });
  });

  it("fills another store's names from variables in capitals, and writes to them", () => {
    const schema = { db: record({ host: string(), password: string() }, writable) };
    const { open } = sourceOf({ DB__EU_WEST__PASSWORD: 'p', DB__MAIN__HOST: 'm' });
    const lower = sourceOf({ 'db.eu-west.host': 'e', 'db.main.password': 'q' });
    const config = build(schema, open(), { ...lower.open(), canWrite: false });
    expect(snapshot(config).db).toEqual({
      'eu-west': { host: 'e', password: 'p' },
      main: { host: 'm', password: 'q' },
    });
    config.db['eu-west'] = { host: 'e', password: 'new' };
    expect(open().read('db.EU_WEST.password')).toBe('new');
    expect(Object.keys(config.db).sort()).toEqual(['eu-west', 'main']);
  });

  it.each([
    [record(string()), { us_east: { a_b: '1' } }],
    [record(string()), { eu: { 404: '1' } }],
    [string(), { '.txt': '1', a_: '2', _b: '3' }],
    [{ port: int() }, { a_: { port: 1 }, db_1: { port: 2 } }],
  ])('reads back names that look like separators or indexes (%#)', (item, r) => {
    const schema = { r: record(item, writable) };
    const { open } = sourceOf({});
    build(schema, open()).r = r;
    expect(snapshot(build(schema, open()))).toEqual({ r });
  });

  it('refuses a name that would read back as an element of a list', () => {
    const { open, saved } = sourceOf({});
    const config = build({ r: record(list(string()), writable) }, open());
    expect(thrownBy(() => (config.r = { eu_0: ['a'] })).code).toBe('CANNOT_STORE');
    expect(saved()).toEqual({});
  });

  it('tells the program of an alias that nearly names a setting', () => {
    const warnings: unknown[] = [];
    new ConfigurationBuilder({ port: int() }, { onWarning: (each) => warnings.push(each) })
      .use(sourceOf({}, { aliases: { PORT: 'prot' } }).open())
      .build();
    expect(warnings).toMatchObject([
      { code: 'INVALID_OPTION', message: expect.stringContaining('write port') },
    ]);
  });

  it('names the variables that would set a missing setting', () => {
    const options = { prefix: 'APP', aliases: { DATABASE_URL: 'db.url' } };
    const error = thrownBy(() => read({ db: { url: string({ required: true }) } }, {}, options));
    expect(error.message).toContain('DATABASE_URL');
  });

  it('reads awkward names back as they were, or refuses them', () => {
    const name = fc
      .array(fc.constantFrom(...'aaabbB01_-.: [', '__', '[0]', '$l'), {
        minLength: 1,
        maxLength: 4,
      })
      .map((pieces) => pieces.join(''));
    const recordOf = (value) => fc.dictionary(name, value, { minKeys: 1, maxKeys: 2 });
    const text = fc.constantFrom('x', 'y', 'z');
    const kinds = [
      [string(), text],
      [list(string()), fc.array(text, { maxLength: 2 })],
      [{ maxSize: string() }, fc.record({ maxSize: text })],
      [list({ id: string() }), fc.array(fc.record({ id: text }), { maxLength: 2 })],
      [record(string()), recordOf(text)],
    ] as const;
    for (const [item, entry] of kinds) {
      const schema = { r: record(item as any, writable) };
      let stored = 0;
      fc.assert(
        fc.property(recordOf(entry), fc.constantFrom('', 'APP'), (r, prefix) => {
          const { open, saved } = sourceOf({}, { prefix });
          const config = build(schema, open());
          try {
            config.r = r;
          } catch (error: any) {
            expect([error.name, saved()]).toEqual(['ConfigError', {}]);
            return;
          }
          stored++;
          expect(snapshot(config)).toEqual({ r });
          expect(snapshot(build(schema, open()))).toEqual({ r });
        }),
        { seed: 11, numRuns: 100 },
      );
      expect(stored).toBeGreaterThan(0);
    }
  });
});

it.each([
  ['MyApp', 'MyAppDb:Host'],
  ['test__', 'test:Db:Host'],
])('with the prefix %s, the environment reads %s', (prefix, name) => {
  expect(envStore({ env: { [name]: 'x' }, prefix }).read('db.host')).toBe('x');
});

it('lists a port in a name as part of it, and a number between colons as an index', () => {
  const env = { 'proxies__host:8080': 'a', 'Dbs:0:Password': 'b' };
  expect(envStore({ env }).keys('')).toEqual(['proxies.host:8080', 'Dbs[0]:Password']);
  expect(section(build({}, envStore({ env })), 'proxies').get('host:8080')).toBe('a');
});
