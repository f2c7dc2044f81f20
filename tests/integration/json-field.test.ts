import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import {
  ConfigurationBuilder,
  expand,
  field,
  json,
  list,
  record,
  reload,
  string,
  type IConfigStore,
  type Json,
  type Schema,
} from '@confstack/core';
import { explain, unknownKeys } from '@confstack/inspect';
import { argvStore } from '@confstack/store-argv';
import { dotenvFile } from '@confstack/store-dotenv';
import { envStore } from '@confstack/store-env';
import { iniFile, iniString } from '@confstack/store-ini';
import { jsonFile, jsonString } from '@confstack/store-json';
import { memoryStore } from '@confstack/store-memory';
import { tomlFile } from '@confstack/store-toml';
import { xmlFile } from '@confstack/store-xml';
import { stack } from './stack.fixture.ts';
import { yamlFile, yamlString } from '@confstack/store-yaml';

const build = <S extends Schema>(schema: S, ...stores: IConfigStore[]) =>
  stores
    .reduce(
      (builder, store) => builder.use(store),
      new ConfigurationBuilder(schema, { strict: true }),
    )
    .build();
const driver = (...stores: IConfigStore[]) =>
  build({ db: { driver: json() } }, ...stores).db.driver;
const file = (data: unknown) => jsonString(JSON.stringify({ db: { driver: data } }));
const env = (variables: Record<string, string>) => envStore({ env: variables });
const pathOf = (text: string) => join(scratchFolder({ app: text }), 'app');

const VALUES: NonNullable<Json>[] = [
  { a: null, b: {}, c: [], d: '8080', e: 8080, f: 'true', g: true, h: '', i: '{"x":1}' },
  { a: 1, d: 8080, e: '8080', maxSize: { 'x.y': [1, null, [{}], { z: null }] } },
  { max_size: 1.5e-9, A: 1, a: 2, $l: 3 },
  JSON.parse('{"__proto__": {"x": 1}}') as NonNullable<Json>,
  {},
  [],
  [[], 'a b', 1],
  '8080',
  8080,
  '{"x":1}',
  '',
  false,
  { last: 1 },
];

describe('reading', () => {
  it.each(VALUES.map((value) => [value]))('keeps the kinds and names of %j', (value) => {
    const text = JSON.stringify(value);
    for (const store of [
      file(value),
      yamlString(`db:\n  driver: ${text}`),
      memoryStore({ db: { driver: value } }),
      env({ DB_DRIVER: text }),
      env({ DB: `{"driver": ${text}}` }),
      argvStore({ args: ['--db.driver', text], strict: true }),
    ]) {
      expect(JSON.stringify(driver(store)), store.name).toBe(text);
    }
  });

  it('merges objects, and lets anything else replace', () => {
    const lower = file({ a: { b: 1, c: [1, 2] }, d: { e: 1 }, f: 1 });
    expect(driver(env({ DB_DRIVER: '{"a":{"c":[3]},"d":null}' }), lower)).toEqual({
      a: { b: 1, c: [3] },
      d: null,
      f: 1,
    });
  });

  it.each([
    env({
      DB__DRIVER__SSL__REJECT_UNAUTHORIZED: 'false',
      DB__DRIVER__PORT: '2',
      DB__DRIVER__HOSTS__1: '7',
    }),
    env({
      DB_DRIVER_SSL_REJECT_UNAUTHORIZED: 'false',
      DB_DRIVER_PORT: '2',
      DB_DRIVER_HOSTS_1: '7',
    }),
    env({
      DB__DRIVER__SSL_REJECT_UNAUTHORIZED: 'false',
      DB_DRIVER__PORT: '2',
      DB_DRIVER__HOSTS_1: '7',
    }),
    argvStore({
      args: [
        '--db.driver.ssl.reject-unauthorized=false',
        '--db.driver.port',
        '2',
        '--db.driver.hosts[1]=7',
      ],
      strict: true,
    }),
    iniString('[db.driver]\nport=2\nhosts[1]=7\nssl.reject_unauthorized=false'),
  ])('gives a leaf the type and spelling of the one that it overrides (%#)', (store) => {
    const lower = file({ ssl: { rejectUnauthorized: true }, port: '1', hosts: ['a', 'b'] });
    expect(driver(store, lower)).toEqual({
      ssl: { rejectUnauthorized: false },
      port: '2',
      hosts: ['a', '7'],
    });
  });

  it('lets a leaf override JSON text of its own store', () => {
    expect(driver(env({ DB_DRIVER: '{"port":"1"}', DB__DRIVER__PORT: '2' }))).toEqual({
      port: '2',
    });
    expect(driver(env({ DB: '{"driver":{"port":"1"}}', DB__DRIVER__PORT: '2' }))).toEqual({
      port: '2',
    });
  });

  it('overrides only the twin that is spelt exactly', () => {
    const lower = file({ PROXY: 'a', proxy: 'b' });
    expect(driver(env({ DB__DRIVER__proxy: 'c' }), lower)).toEqual({ PROXY: 'a', proxy: 'c' });
    expect(() => driver(env({ DB__DRIVER__Proxy: 'c' }), lower)).toThrow(
      'may be for PROXY or proxy',
    );
  });

  it('makes a new leaf a number only if it reads back as one', () => {
    const store = iniString('[db.driver]\na=1\nb=1.10\nc=true\nd=007\ne[]=x\ne[]=2');
    expect(driver(store)).toEqual({ a: 1, b: '1.10', c: true, d: '007', e: ['x', 2] });
    const xml = xmlFile(pathOf('<c><db><driver a="1"><e>x</e><e>2</e></driver></db></c>'));
    expect(driver(xml)).toEqual({ a: 1, e: ['x', 2] });
  });

  it('lays leaves over the default, and a whole value in its place', () => {
    const schema = { d: json({ default: { a: 1, b: 2 } }) };
    expect(build(schema, env({ D_A: '3' })).d).toEqual({ a: 3, b: 2 });
    expect(build(schema, env({ D: '{"a":3}' })).d).toEqual({ a: 3 });
    expect(build(schema, env({ D: '' })).d).toEqual({ a: 1, b: 2 });
  });

  it('is null, undefined or an error when unset', () => {
    expect({ ...build({ a: json(), b: json({ optional: true }) }, env({})) }).toStrictEqual({
      a: null,
      b: undefined,
    });
    expect(() => build({ a: json({ required: true }) }, env({}))).toThrow('is required');
  });

  it('reports every bad text with its place, and quotes no JSON', () => {
    const bad = env({ DB_DRIVER: '{pw: hunter2', DB__DRIVER__N: 'x', DB__DRIVER__L__3: '1' });
    const read = () =>
      driver(bad, jsonString('{"db":{"driver":{"n":1,"l":[],"big":9007199254740993}}}'));
    for (const part of [
      'not valid JSON',
      'DB__DRIVER__N',
      'not a number',
      'skips index 0',
      'cannot hold exactly',
    ])
      expect(read).toThrow(part);
    expect(read).not.toThrow('hunter2');
  });

  it('refuses an unknown option', () => {
    expect(() => build({ a: json({ secrets: true } as never) })).toThrow('not an option');
  });

  it('masks only the leaves of a secret store', () => {
    const value = driver(
      { ...env({ DB__DRIVER__PIN: 'hunter2' }), secret: true },
      file({ pin: '', n: 1 }),
    );
    expect(value).toEqual({ pin: 'hunter2', n: 1 });
    expect(JSON.stringify(value)).toBe('{"pin":"***","n":1}');
  });

  it('expands references in leaves, and stores assigned text as it is', () => {
    expect(driver(expand(file({ a: '${db.driver.b}!', b: 'x' })))).toEqual({ a: 'x!', b: 'x' });
    expect(() => driver(expand(env({ DB_DRIVER: '${NONE}' })))).toThrow('NONE');
    expect(() => driver(expand(env({ DB__DRIVER__N: '${NONE}' })), file({ n: 1 }))).toThrow('NONE');
    for (const store of [jsonFile(pathOf('{}')), dotenvFile(pathOf('')), memoryStore()]) {
      const config = build({ d: json({ writable: true }) }, expand(store));
      config.d = { a: '${A}', b: ['$${B}'] };
      expect(config.d, store.name).toEqual({ a: '${A}', b: ['$${B}'] });
    }
  });

  it('explains each leaf, and has no unknown key below it', () => {
    const config = build(
      { db: { driver: json() } },
      env({ DB_DRIVER_A: '2' }),
      file({ a: 1, b: [{ c: null }] }),
    );
    expect(unknownKeys(config)).toEqual([]);
    expect(JSON.stringify(explain(config))).toContain('DB_DRIVER_A');
  });

  it('gives the output of its validator', () => {
    const schema = {
      d: json({ validate: z.object({ a: z.number(), b: z.string().default('x') }) }),
    };
    expect(build(schema, env({ D__a: '1' })).d).toEqual({ a: 1, b: 'x' });
    expect(() => build(schema, env({ D__a: 'one' }))).toThrow(/a: .*D__a/);
  });

  it('follows a leaf that changes or appears', async () => {
    const variables: Record<string, string> = {};
    const memory = memoryStore({ db: { driver: { a: 1 } } });
    const config = build({ db: { driver: json() } }, env(variables), memory);
    memory.write('db.driver.b', 'x');
    expect(config.db.driver).toEqual({ a: 1, b: 'x' });
    variables['DB_DRIVER_A'] = '2';
    await reload(config);
    expect(config.db.driver).toEqual({ a: 2, b: 'x' });
  });
});

describe.each<[string, (path: string) => IConfigStore]>([
  ['JSON', jsonFile],
  ['YAML', yamlFile],
  ['INI', iniFile],
  ['.env', dotenvFile],
  ['memory', () => memoryStore()],
])('writing to %s', (name, open) => {
  const schema = {
    one: json({ writable: true }),
    many: list(json(), { writable: true }),
    named: record(json(), { writable: true }),
    rows: list({ id: string(), data: json() }, { writable: true }),
    groups: record({ data: json() }, { writable: true }),
  };

  it('reads back exactly, also in lists and records', () => {
    const path = pathOf(name === 'JSON' ? '{}' : '');
    const store = open(path);
    const config = build(schema, store);
    for (const value of VALUES) {
      const wanted = {
        one: value,
        many: [value, 1],
        named: { x: value },
        rows: [{ id: 'a', data: value }],
        groups: { x: { data: value } },
      };
      Object.assign(config, wanted);
      const plain = (data: unknown): unknown => JSON.parse(JSON.stringify(data));
      expect(plain(config)).toEqual(wanted);
      expect(plain(build(schema, name === 'memory' ? store : open(path)))).toEqual(wanted);
    }
    config.one = null;
    expect(config.one).toBeNull();
  });
});

describe('writing', () => {
  const schema = { d: json({ writable: true }) };

  it('gives a tree format a tree, and keeps its comments', () => {
    const path = pathOf('d:\n  a: 1 # stays\n  b: null\n');
    build(schema, yamlFile(path)).d = { a: 2, c: true };
    expect(readFileSync(path, 'utf8')).toBe('d:\n  a: 2 # stays\n  c: true\n');
  });

  it('clears old leaves, and refuses one that it cannot clear', () => {
    const variables = { D__a: '1', D_B: '1' };
    const config = build(schema, env(variables));
    expect(() => (config.d = { b: 2 })).toThrow('D_B');
    config.d = { a: 2 };
    expect(variables).toEqual({ D: '{"a":2}', D_B: '1' });
  });

  it('changes nothing for what JSON or the format cannot hold', () => {
    const path = pathOf('[d]\na = 1\n');
    const config = build(schema, tomlFile(path));
    for (const value of [{ a: null }, { a: NaN }, { a: new Date() }, [undefined]])
      expect(() => (config.d = value as Json)).toThrow();
    expect(readFileSync(path, 'utf8')).toBe('[d]\na = 1\n');
    config.d = { a: '1', b: [{}], c: {} };
    expect(build(schema, tomlFile(path)).d).toEqual({ a: '1', b: [{}], c: {} });
  });
});

it("an application's own parser called json still keeps one text", () => {
  const own = {
    type: 'json',
    parse: (text: string) => JSON.parse(text),
    format: (value: unknown) => JSON.stringify(value),
  };
  const { open, text } = stack({ json: '{}' });
  open({ x: field(own, { writable: true }) }, 'json').x = { a: 1 };
  expect(JSON.parse(text('json'))).toEqual({ x: '{"a":1}' });
});
