import { join } from 'node:path';
import { credential, int, list, record, reload, string, url } from '@confstack/core';
import { argvStore } from '@confstack/store-argv';
import { iniFile, iniString } from '@confstack/store-ini';
import { jsonString } from '@confstack/store-json';
import { memoryStore } from '@confstack/store-memory';
import { scratchFolder } from '@confstack/test-support';
import { expect, it, vi } from 'vitest';
import { app, args, stack } from '../stores.fixture.ts';
import { explain } from './explain.ts';

const missingFile = () => iniFile(join(scratchFolder(), 'absent.ini'));

it('gives the winner and what it hides, alike for a builder and its configuration', () => {
  const builder = stack(
    { port: int(), size: int({ default: 3 }), name: string() },
    args('--port=1'),
    app({ APP_PORT: '2' }),
    memoryStore({ port: 3 }),
  );
  const rows = [
    { key: 'port', value: 1, source: '--port', shadowed: ['APP_PORT', 'memory'] },
    { key: 'size', value: 3, source: 'default', shadowed: [] },
    { key: 'name', value: null, source: 'unset', shadowed: [] },
  ];
  expect(explain(builder)).toStrictEqual(rows);
  expect(explain(builder.build())).toStrictEqual(rows);
});

it('holds no secret, whether it is valid or not', () => {
  const schema = {
    a: string({ secret: true }),
    b: int({ secret: true }),
    c: url(),
    d: credential(),
  };
  const store = memoryStore({ a: 'otter', b: 'otter', c: 'pg://u:otter@h/', d: 'u:otter' });
  const rows = explain(stack(schema, store));
  expect(rows[0]!.value).toBe('***');
  expect(JSON.stringify(rows)).not.toContain('otter');
});

it('names one place for each store of a list or record', () => {
  const many = Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`APP_R__N${i}`, '1']));
  const rows = explain(
    stack(
      { n: list(int()), r: record(int()) },
      app({ APP_N_1: '9', ...many }),
      memoryStore({ n: [1, 2, 3], r: { x: 1 } }),
    ),
  );
  expect(rows).toMatchObject([
    { value: [1, 9, 3], source: 'APP_N_1, memory', shadowed: ['memory'] },
    { source: 'APP_R__N0 (+999 more), memory', shadowed: [] },
  ]);
});

it.each([
  ['bad text', () => app({ APP_PORT: '80a' }), 'APP_PORT', /not a whole number/],
  ['a missing setting', () => app({}), 'unset', /is required/],
  ['a flag with no value', () => args('--port'), '--port', /needs a value/],
  ['a wrong shape', () => jsonString('{"port":{"a":1}}'), /:1$/, /is an object/],
  ['a missing file', missingFile, 'unknown', /absent\.ini/],
  ['a syntax error', () => jsonString('{"port'), 'unknown', /:1/],
])('shows %s in the row', (_, store, source, problem) => {
  const [row, ...rest] = explain(stack({ port: int({ required: true }) }, store()));
  expect([row!.value, rest]).toEqual([undefined, []]);
  expect(row!.source).toMatch(source);
  expect(JSON.stringify(row!.problems)).toMatch(problem);
});

it('passes off neither a default nor a lower store as the source behind a broken store', () => {
  const schema = { a: int(), b: int({ default: 1 }), c: int(), d: list(int()), e: record(int()) };
  const rows = explain(stack(schema, args('--a=1'), missingFile(), memoryStore({ c: 1 })));
  expect(rows.map(({ source }) => source)).toEqual(['--a', ...Array(4).fill('unknown')]);
});

it.each([
  ['a file below the winner', () => [args('--a=1'), missingFile()]],
  ['a refused argument', () => [argvStore({ args: ['--a=1', '--b'], strict: true })]],
])('adds a row for %s, which touches no setting', (_, stores) => {
  expect(explain(stack({ a: int() }, ...stores()))).toMatchObject([
    { key: 'a', value: 1, source: '--a' },
    { key: '', source: 'unknown', problems: [{ key: '' }] },
  ]);
});

it('gives the last good value after a reload that failed', async () => {
  const env = { APP_PORT: '1' };
  const config = stack({ port: int() }, app(env)).build();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  env.APP_PORT = 'x';
  await expect(reload(config)).rejects.toThrow();
  warn.mockRestore();
  expect(explain(config)).toMatchObject([{ value: 1, problems: [{ source: 'APP_PORT' }] }]);
});

it.each([
  ['APP_DB', { APP_DB: '{"eu-west":{"port":1}}' }],
  ['APP_DB__EU_WEST__PORT', { APP_DB__EU_WEST__PORT: '1' }],
])("names %s as the source of another store's entry", (source, env) => {
  const file = jsonString('{"db":{"eu-west":{"port":2}}}');
  expect(explain(stack({ db: record({ port: int() }) }, app(env), file))).toEqual([
    { key: 'db', value: { 'eu-west': { port: 1 } }, source, shadowed: ['JSON text:1'] },
  ]);
});

it('names the flag that holds a group as the source of its member', () => {
  expect(explain(stack({ db: { port: int() } }, args('--db={"port":1}')))).toEqual([
    { key: 'db.port', value: 1, source: '--db', shadowed: [] },
  ]);
});

it('names the line of an index after a dot, beside the list that it overrides', () => {
  const stores = [iniString('\ntags.1=c'), jsonString('{"tags":["a","b"]}')];
  expect(explain(stack({ tags: list(string()) }, ...stores))).toMatchObject([
    { value: ['a', 'c'], source: 'INI text:2, JSON text:1' },
  ]);
});
