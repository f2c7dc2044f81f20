import { ConfigurationBuilder, expand, int, snapshot, string } from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { thrownBy } from '@confstack/test-support';
import { parse } from 'dotenv';
import { expand as dotenvExpand } from 'dotenv-expand';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { opened } from './dotenv.fixture.ts';

const build = (schema, ...stores): any =>
  stores.reduce((builder, store) => builder.use(store), new ConfigurationBuilder(schema)).build();

it('leaves single quotes alone, and takes a backslash for an escape', () => {
  const { store } = opened('X=x\nA=\'${X}\'\nB="${X} \\${X} $${X}"\nC=${A}\n');
  const config = build({ a: string(), b: string(), c: string() }, expand(store));
  expect(snapshot(config)).toEqual({ a: '${X}', b: 'x ${X} ${X}', c: '${X}' });
});

it('finds a variable by its whole name, prefix or not', () => {
  const { store } = opened('HOST=h\nAPP_URL=${HOST}:${APP_PORT}${HOME}\n', { prefix: 'APP' });
  const env = () => envStore({ prefix: 'APP', env: { APP_PORT: '1', HOME: '/home' } });
  const schema = { url: string(), port: int() };
  expect(build(schema, env(), expand(store, { allow: ['HOME'] })).url).toBe('h:1/home');
  expect(thrownBy(() => build(schema, env(), expand(store))).message).toContain('${HOME} may not');
});

it("takes an empty variable for missing under empty: 'unset'", () => {
  const store = (options) => expand(opened('X=\nA=${X-none}\n', options).store);
  expect(
    [{}, { empty: 'unset' }].map((options) => build({ a: string() }, store(options)).a),
  ).toEqual(['', 'none']);
});

it('keeps a secret that a variable has under an alias', () => {
  const env = envStore({ env: { PG: 'hunter2' }, aliases: { PG: 'db.pw' } });
  const schema = { a: string(), db: { pw: string({ secret: true }) } };
  const { store } = opened('A=${PG}\n');
  expect(thrownBy(() => build(schema, env, expand(store))).message).toContain('may not');
  expect(JSON.stringify(build(schema, env, expand(store, { allow: ['PG'] })))).not.toContain(
    'hunter2',
  );
});

it('follows a write to a variable that another names', () => {
  const { store } = opened('DB_PORT=1\nURL=h:${DB_PORT}\n');
  const config = build({ url: string(), db: { port: int({ writable: true }) } }, expand(store));
  config.db.port = 2;
  expect(config.url).toBe('h:2');
  expect(thrownBy(() => (config.db.port = null)).code).toBe('INVALID_VALUE');
});

it.each(['${X}', "it's ${X}", '\\${X}', '$${X}', '${'])('reads %s back as it was assigned', (a) => {
  const config = build({ a: string({ writable: true }) }, expand(opened("X=x\nA='old'\n").store));
  config.a = a;
  expect(config.a).toBe(a);
});

it.each([
  ['${X}', 'x'],
  ["'${X}'", '${X}'],
])('undoes a write to %s with its meaning', (text, value) => {
  const write = () => {
    throw new Error('the disk is full');
  };
  const broken = { canRead: false, canWrite: true, read: () => null, write };
  const { store } = opened(`X=x\nA=${text}\n`);
  const config = build({ a: string({ writable: true }) }, expand(store), broken);
  thrownBy(() => (config.a = 'new'));
  expect(config.a).toBe(value);
});

it('agrees with dotenv-expand on references to earlier lines, and on defaults', () => {
  const piece = fc.tuple(fc.constantFrom('text', 'name', 'unused', 'default'), fc.nat());
  const lines = fc.array(fc.array(piece, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 5,
  });
  const agrees = (values: [string, number][][]) => {
    const text = values
      .map((pieces, line) => {
        const spelt = pieces.map(([kind, n], at) => {
          if (kind === 'default') return `\${UNSET${n % 2 ? ':-' : '-'}d${line}${at}}`;
          if (kind === 'text' || !line) return `t${n % 10}/`;
          return `\${V${n % line}${kind === 'unused' ? ':-no' : ''}}`;
        });
        return `V${line}=${spelt.join('')}\n`;
      })
      .join('');
    const schema = Object.fromEntries(values.map((_, line) => [`V${line}`, string()]));
    expect(snapshot(build(schema, expand(opened(text).store)))).toEqual(
      dotenvExpand({ parsed: parse(text), processEnv: {} }).parsed,
    );
  };
  fc.assert(fc.property(lines, agrees), { seed: 13, numRuns: 50 });
});
