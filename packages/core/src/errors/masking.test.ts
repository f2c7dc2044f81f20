import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import {
  credential,
  int,
  list,
  readOnly,
  record,
  section,
  snapshot,
  string,
  url,
} from '../index.ts';
import { configure, fullStore, type Entries } from '../store/test-store.fixture.ts';

const secret = { secret: true } as const;

describe.each<[string, (value: unknown) => string]>([
  ['console.log', (value) => inspect(value, { depth: 9 })],
  [
    'console.log with %o',
    (value) => inspect(value, { depth: 9, showHidden: true, showProxy: true }),
  ],
  ['JSON.stringify', (value) => JSON.stringify(value)],
])('%s', (_, show) => {
  function expectMasked(value: unknown) {
    expect(show(value)).not.toContain('hunter2');
    expect(show(value)).toContain('***');
  }

  it.each<[string, unknown, Entries]>([
    ['a secret field', string(secret), { 'g.x': 'hunter2' }],
    ['a secret default', string({ secret: true, default: 'hunter2' }), {}],
    ['a secret URL', url(secret), { 'g.x': 'https://a.test/hunter2' }],
    ['a secret list', list(string(), secret), { 'g.x': 'a hunter2' }],
    ['a list of secrets', list(string(secret)), { 'g.x': 'a hunter2' }],
    ['the password of a credential', credential(), { 'g.x': 'me:hunter2@corp' }],
    ['the password of a URL', url(), { 'g.x': 'postgres://me:hunter2@db.test/app' }],
    ['the password of a URL in a string', string(), { 'g.x': 'redis://:hunter2@db.test' }],
    ['a password that holds an @', string(), { 'g.x': 'redis://me:a@hunter2@db.test' }],
    ['passwords in a list of URLs', list(url()), { 'g.x': 'a://u:hunter2@h b://u:hunter2@h' }],
    ['a key in a query', string(), { 'g.x': 'https://a.test/?page=1&api_key=hunter2' }],
    ['an account key', string(), { 'g.x': 'AccountName=a;AccountKey=hunter2==' }],
    ['a token in the place of a user', url(), { 'g.x': 'https://hunter2@a.test' }],
    ['a MySQL address', string(), { 'g.x': 'u:hunter2@tcp(h)/db' }],
    ['a password that starts with digits', string(), { 'g.x': 'pg://u:12/hunter2@db' }],
    ['a password that holds an &', string(), { 'g.x': 'Server=db;Password=a&hunter2;User=me' }],
    ['a password in ODBC braces', string(), { 'g.x': 'Driver=x;PWD={a;hunter2};UID=me' }],
    ['a connection string', string(), { 'g.x': 'Server=db;PASSWORD=hunter2;User=me' }],
    [
      'a quoted password in a connection string',
      string(),
      { 'g.x': 'Password="a;b hunter2";User=me' },
    ],
  ])('masks %s, in the configuration and its group', (_, x, entries) => {
    const config = configure({ g: { x } }, entries);
    expectMasked(config);
    expectMasked(config.g);
    expectMasked({ wrapped: [config] });
  });

  it.each<[string, unknown, Entries]>([
    ['a record of secrets', record(string(secret)), { 'x.a': 'hunter2' }],
    ['a secret record', record(string(), secret), { 'x.a': 'hunter2' }],
    ['a record of groups', record({ key: string(secret) }), { 'x.a.key': 'hunter2' }],
    ['a list of groups', list({ key: string(secret) }), { 'x[0].key': 'hunter2' }],
    ['a secret list of groups', list({ key: string() }, secret), { 'x[0].key': 'hunter2' }],
    [
      'a default list of groups',
      list({ key: string(secret) }, { default: [{ key: 'hunter2' }] }),
      {},
    ],
    [
      'nested lists',
      list({ in: list({ key: string(secret) }) }),
      { x: '[{"in":[{"key":"hunter2"}]}]' },
    ],
  ])('masks %s, also when shown alone', (_, x, entries) => {
    const config = configure({ x }, entries);
    expectMasked(config);
    expectMasked(config.x);
    expect(JSON.stringify(snapshot(config))).toContain('hunter2');
  });

  it('masks one element of a list of groups', () => {
    expectMasked(configure({ x: list({ key: string(secret) }) }, { 'x[0].key': 'hunter2' }).x[0]);
  });

  it('masks whatever a secret store supplies, and nothing else', () => {
    const vault = fullStore(
      { a: 'hunter2', n: 'hunter2', 'r.a': 'hunter2', 'rows[0].a': 'hunter2' },
      secret,
    );
    const schema = {
      a: string(),
      b: string(),
      n: list(string()),
      r: record(string()),
      rows: list({ a: string() }),
    };
    const config = configure(schema, readOnly(vault), { b: 'public' });
    for (const part of [config, config.r, config.rows]) expectMasked(part);
    expect(show(config)).toContain('public');
    expect(show(section(config, 'a'))).not.toContain('hunter2');
  });

  it('masks a value from the moment that a secret store supplies it', () => {
    const vault = fullStore({}, secret);
    const config = configure({ a: string(), rows: list({ a: string() }) }, vault, {
      a: 'hunter2',
      'rows[0].a': 'hunter2',
    });
    expect(show(config)).toContain('hunter2');
    vault.change({ a: 'hunter2', 'rows[0].a': 'hunter2' });
    expectMasked(config);
    expectMasked(config.rows);
  });
});

it('masks only the secret part, and leaves an unset secret null', () => {
  const config = configure(
    { pin: int(secret), unset: string(secret), login: credential(), db: url(), home: url() },
    {
      pin: '1234',
      login: 'me:pw@corp',
      db: 'postgres://me:pw@db.test/app',
      home: 'https://me@a.test:8080/a@b',
    },
  );
  expect(JSON.parse(JSON.stringify(config))).toEqual({
    pin: '***',
    unset: null,
    login: { username: 'me', password: '***', domain: 'corp' },
    db: 'postgres://me:***@db.test/app',
    home: 'https://me@a.test:8080/a@b',
  });
});

it('reading, spread and snapshot give the real value', () => {
  const config = configure(
    { a: string(secret), rows: list({ b: string(secret) }) },
    { a: 'x', 'rows[0].b': 'y' },
  );
  expect([config.a, { ...config }.a, { ...config.rows[0] }.b]).toEqual(['x', 'x', 'y']);
  expect(JSON.stringify(snapshot(config))).toBe('{"a":"x","rows":[{"b":"y"}]}');
});
