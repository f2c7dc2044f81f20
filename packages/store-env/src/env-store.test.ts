import { inspect } from 'node:util';
import {
  ConfigurationBuilder,
  getter,
  int,
  list,
  onChange,
  record,
  reload,
  setter,
  snapshot,
  string,
} from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { envStore } from './index.ts';

const build = (schema, env, options = {}): any =>
  new ConfigurationBuilder(schema).use(envStore({ env, ...options })).build();
const db = { db: { maxConnections: int({ writable: true }) } };

for (const options of [{}, { prefix: 'APP_' }, { live: true }]) {
  const environments = new WeakMap();
  const open = (env) => {
    const store = envStore({ env, ...options });
    environments.set(store, env);
    return store;
  };
  const nameOf = (key) => (options.prefix ?? '') + key;
  describeStore(
    `envStore(${JSON.stringify(options)})`,
    { describe, it },
    {
      create: (entries) =>
        open(
          Object.assign(
            Object.create(null),
            Object.fromEntries(Object.entries(entries).map(([key, text]) => [nameOf(key), text])),
          ),
        ),
      expects: ['entriesAt', 'namesFor', 'warningsFor'],
      reopen: (store) => open(environments.get(store)),
      changeOutside: (store, key, text) => (environments.get(store)[nameOf(key)] = text),
    },
  );
}

describe('names', () => {
  it.each([
    'db.maxConnections',
    'DB__MAX_CONNECTIONS',
    'DB_MAX_CONNECTIONS',
    'DB_MAXCONNECTIONS',
    'db:maxConnections',
    'db_max_connections',
  ])('db.maxConnections is found as %s', (name) => {
    expect(build(db, { [name]: '9' }).db.maxConnections).toBe(9);
  });

  it.each([
    ['user.name', 'USERNAME', undefined],
    ['username', 'USER_NAME', undefined],
    ['a+b', 'AAB', undefined],
    ['log-level', 'LOG_LEVEL', 'x'],
    ['log level', 'LOG_LEVEL', 'x'],
    ['baseURLPath', 'BASE_URL_PATH', 'x'],
  ])('%s read from %s is %s', (key, name, text) => {
    expect(envStore({ env: { [name]: 'x' } }).read(key)).toBe(text);
  });

  it('prefers the exact spelling, then __, then upper case, in any order', () => {
    const names = [
      'db.maxConnections',
      'db__maxconnections',
      'DB_MAX_CONNECTIONS',
      'db_maxconnections',
    ];
    names.forEach((_, winner) => {
      const entries = names.map((name, index) => [name, `${index}`]).slice(winner);
      for (const order of [entries, entries.toReversed()]) {
        expect(build(db, Object.fromEntries(order)).db.maxConnections).toBe(winner);
      }
    });
  });

  it('ignores a variable named like a group', () => {
    expect(build({ user: { name: string() } }, { USER: 'root' }).user.name).toBe(null);
  });

  it('names the variable in an error', () => {
    const error = thrownBy(() => build({ port: int() }, { APP_PORT: '80a' }, { prefix: 'APP' }));
    expect(error.problems).toMatchObject([{ key: 'port', source: 'APP_PORT' }]);
  });

  it.each([
    ['APP', 'APP_X', 'x'],
    ['APP', 'APP__X', 'x'],
    ['APP', 'app:x', 'x'],
    ['APP_', 'APP__X', 'x'],
    ['APP', 'APPLE_X', null],
    ['APP', 'APPX', null],
    ['APP_', 'X', null],
    ['A.', 'AB_X', null],
  ])('with the prefix %s, %s gives %s', (prefix, name, text) => {
    expect(build({ x: string() }, { [name]: 'x' }, { prefix }).x).toBe(text);
  });

  it('lists and locates every variable that counts, aliases too', () => {
    const env = { APP_PORT: '1', APP_A__B: '2', APP_L_0_X: '3', DATABASE_URL: '4', HOME: '5' };
    const options = { prefix: 'APP_', aliases: { DATABASE_URL: 'db.url' } };
    const store = envStore({ env, ...options });
    expect(store.keys('')).toEqual(['PORT', 'A.B', 'L[0].X', 'db.url']);
    expect(store.keys('').map(store.locate)).toEqual(Object.keys(env).slice(0, 4));
    expect(build({ db: { url: string() } }, env, options).db.url).toBe('4');
  });
});

describe('help with names', () => {
  const namesOf = (store, key) => store.namesFor(key).map(({ name }) => name);

  it('gives aliases first, and then the usual name', () => {
    const store = envStore({ env: {}, prefix: 'APP', aliases: { DATABASE_URL: 'db.url' } });
    expect(store.namesFor('db.url')).toEqual([
      { kind: 'variable', name: 'DATABASE_URL' },
      { kind: 'variable', name: 'APP_DB_URL' },
    ]);
  });

  it.each([
    ['creds[0].userName', ['CREDS_0_USER_NAME']],
    ['other.<name>.maxSize', ['OTHER__<name>__MAX_SIZE']],
    ['hosts.<name>.maxSize', ['HOSTS__<name>__MAX_SIZE']],
    ['hosts.eu-west.maxSize', ['HOSTS__eu-west__MAX_SIZE']],
    ['hosts.a__b.maxSize', []],
    ['a=b', []],
  ])('names %s as %j', (key, names) => {
    const store = envStore({ env: {} });
    store.prepare([{ key: 'hosts.*.maxSize', type: 'int' }]);
    expect(namesOf(store, key)).toEqual(names);
  });
});

describe('options', () => {
  const warningsOf = (options) => {
    const store = envStore(options);
    store.prepare([{ key: 'db.url', type: 'string' }]);
    return store.warningsFor().map(({ code, message }) => `${code}: ${message}`);
  };

  it.each([
    ['APP_', /^INVALID_OPTION: .* \{ prefix: /],
    [{ prefx: 'APP_' }, /^UNKNOWN_OPTION: prefx .* write prefix$/],
    [{ live: 'yes' }, /^INVALID_OPTION: live .* boolean/],
    [{ prefix: null }, /^INVALID_OPTION: prefix .* string/],
    [{ aliases: { URL: 5 } }, /^INVALID_OPTION: the alias URL .* as text$/],
    [{ aliases: { URL: 'db.ulr' } }, /^INVALID_OPTION: the alias URL .* write db.url for db.ulr$/],
  ])('warns of %j', (options, warning) => {
    expect(warningsOf(options)).toEqual([expect.stringMatching(warning)]);
  });

  it.each(['db.url', 'DB_URL', 'db', 'plugins.cache'])('takes an alias to %s quietly', (key) => {
    expect(warningsOf({ aliases: { X: key } })).toEqual([]);
  });

  it.each([null, { prefix: 5 }, { aliases: null }])('refuses %j', (options) => {
    expect(thrownBy(() => envStore(options)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('lists and records', () => {
  const creds = { creds: list({ username: string(), tags: list(string()) }) };

  it.each([
    { CREDS_0_USERNAME: 'u', CREDS_0_TAGS_0: 't' },
    { CREDS__0__USERNAME: 'u', CREDS__0__TAGS__0: 't' },
  ])('reads a list from %o', (env) => {
    expect(build(creds, env).creds).toEqual([{ username: 'u', tags: ['t'] }]);
  });

  it.each([{ CREDS_1_USERNAME: 'u' }, { CREDS_0_TAGS_1: 't' }])('reports the gap in %o', (env) => {
    expect(thrownBy(() => build(creds, env)).code).toBe('INVALID_SETTINGS');
  });

  it.each([
    [record(string()), { R__a: '1', 'R.B': '2', 'R:c': '3', R_D: '4' }, { a: '1', B: '2', c: '3' }],
    [record(string()), { R__404: '1', R__db_1: '2', R_5: '3' }, { 404: '1', db_1: '2' }],
    [record({ maxSize: int() }), { R__db_1__MAX_SIZE: '1' }, { db_1: { maxSize: 1 } }],
    [record(list(int())), { R__A__0: '1', R__A__1: '2' }, { A: [1, 2] }],
    [record({ tags: list(int()) }), { R__db_1__TAGS__0: '1' }, { db_1: { tags: [1] } }],
    [list({ tags: record(int()) }), { R__0__TAGS__a: '1' }, [{ tags: { a: 1 } }]],
  ])('finds the names that are set off (%#)', (r, env, expected) => {
    expect(snapshot(build({ r }, env)).r).toEqual(expected);
  });
});

describe('writing', () => {
  it.each([
    [{}, { APP_DB_MAX_CONNECTIONS: '5' }],
    [{ app_db__maxconnections: '1' }, { app_db__maxconnections: '5' }],
  ])('sets the variable that was read, or else the usual name (%#)', (env, expected) => {
    build(db, env, { prefix: 'APP' }).db.maxConnections = 5;
    expect(env).toEqual(expected);
  });

  it('deletes every spelling', () => {
    const env = { DB_MAXCONNECTIONS: '1', DB__MAX_CONNECTIONS: '2', OTHER: '3' };
    const config = build(db, env);
    config.db.maxConnections = null;
    expect([config.db.maxConnections, env]).toEqual([0, { OTHER: '3' }]);
  });

  it('keeps the names of a record apart, and as they are spelt', () => {
    const schema = { hosts: record(string(), { writable: true }) };
    const names = ['a_b', 'a-b', 'aB', 'a.b', 'https://a.io', '10.0.0.1', '__proto__'];
    const env = {};
    const config = build(schema, env);
    for (const name of names) config.hosts[name] = name;
    delete config.hosts['a-b'];
    const kept = names.filter((name) => name !== 'a-b').map((name) => [name, name]);
    expect(Object.entries(build(schema, env).hosts)).toEqual(kept);
  });

  it('keeps the spelling of key parts given to a method', () => {
    const env = { NAME_OLD: '0' };
    const config = build({ getName: getter(string()), setName: setter(string()) }, env);
    config.setName('myKey', '1');
    config.setName('my-key', '2');
    expect(['old', 'myKey', 'my-key'].map((name) => config.getName(name))).toEqual(['0', '1', '2']);
    expect(envStore({ env }).keys('Name')).toEqual(['myKey', 'my-key']);
  });

  it('reads back empty text that it wrote beside another spelling', () => {
    const store = envStore({ env: { port: '1', PORT: '2' } });
    store.write('port', '');
    expect(store.read('port')).toBe('');
  });

  it('leaves nothing of a replaced list', () => {
    const env = { CREDS_0_USER_NAME: 'a', CREDS_1_USER_NAME: 'b' };
    build({ creds: list({ userName: string() }, { writable: true }) }, env).creds = [
      { userName: 'c' },
    ];
    expect(env).toEqual({ CREDS_$L: '1', CREDS_0_USER_NAME: 'c' });
  });

  it.each([
    ['a', 'hunter2\0'],
    ['a=b', 'hunter2'],
    ['a\0', 'hunter2'],
    ['r.a__b', 'hunter2'],
  ])('refuses %j with the text %j', (key, text) => {
    const env = {};
    const store = envStore({ env });
    store.prepare([{ key: 'r.*', type: 'string' }]);
    const error = thrownBy(() => store.write(key, text));
    expect([error.code, env]).toEqual(['CANNOT_STORE', {}]);
    expect(inspect(error)).not.toContain('hunter2');
  });
});

describe('the source', () => {
  afterEach(() => vi.unstubAllGlobals());

  it('may hold a variable that is 10,000 levels deep', () => {
    const levels = Array(10_000).fill('level');
    const store = envStore({ env: { [`R__${levels.join('__')}`]: 'x' } });
    store.prepare([{ key: 'r.*.*.*.port', type: 'int' }]);
    expect(store.entriesAt('r')).toMatchObject([{ key: `r.${levels.join('.')}`, text: 'x' }]);
  });

  it('is read once, and again on reload', async () => {
    const env = { PORT: '1' };
    const config = build({ port: int() }, env);
    const changes = [];
    onChange(config, (change) => changes.push(change));
    env.PORT = '2';
    expect(config.port).toBe(1);
    await reload(config);
    expect(changes).toEqual([{ key: 'port', value: 2, previous: 1 }]);
  });

  it('is read on every access when live', () => {
    const env = { PORT: '1' };
    const config = build({ port: int() }, env, { live: true });
    env.PORT = '2';
    expect(config.port).toBe(2);
    expect(envStore({ env, live: true })).not.toHaveProperty('subscribe');
  });

  it.each([
    [{ env: { PORT: '1' } }, '1'],
    [undefined, undefined],
  ])('is process.env, where there is one (%#)', (process, text) => {
    vi.stubGlobal('process', process);
    const store = envStore();
    vi.unstubAllGlobals();
    expect(store.read('port')).toBe(text);
  });
});
