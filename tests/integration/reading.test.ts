import { writeFileSync } from 'node:fs';
import { int, list, onChange, onError, record, reload, snapshot, string } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import { stack, type Sources } from './stack.fixture.ts';

describe('a list across stores', () => {
  it.each<[Sources, number[]]>([
    [{}, [1, 2, 3]],
    [{ ini: 'n = 7' }, [7]],
    [{ ini: 'n = 7\nn = 8' }, [7, 8]],
    [{ ini: 'n[] = 7' }, [7]],
    [{ ini: 'n =' }, []],
    [{ ini: 'n[1] = 9' }, [1, 9, 3]],
    [{ env: { APP_N: '7 8' } }, [7, 8]],
    [{ env: { APP_N: '[]' } }, []],
    [{ env: { APP_N_1: '9' } }, [1, 9, 3]],
    [{ env: { APP_N__3: '4' } }, [1, 2, 3, 4]],
    [{ args: ['--n', '7', '--n', '8'] }, [7, 8]],
    [{ args: ['--n[0]=7'], env: { APP_N_1: '8' }, ini: 'n[3] = 9' }, [7, 8, 3, 9]],
    [{ args: ['--n[1]=8'], env: { APP_N: '7' }, ini: 'n[2] = 9' }, [7, 8]],
  ])('%j above [1,2,3] gives %j', (sources, expected) => {
    const config = stack({ ...sources, json: '{ "n": [1, 2, 3] }' }).open({ n: list(int()) });
    expect(config.n).toEqual(expected);
  });

  const schema = { users: list({ name: string(), role: string() }) };
  const json = '{ "users": [{ "name": "a", "role": "r" }, { "name": "b", "role": "s" }] }';

  it('takes single members of its groups from the stores above', () => {
    const config = stack({
      args: ['--users[0].role=x'],
      env: { APP_USERS_1_NAME: 'y' },
      ini: '[users[2]]\nname = z',
      json,
    }).open(schema);
    expect(snapshot(config).users).toEqual([
      { name: 'a', role: 'x' },
      { name: 'y', role: 's' },
      { name: 'z', role: null },
    ]);
  });

  it('takes nothing from below the store that states it', () => {
    const config = stack({ ini: 'users.$l = 1\nusers[0].name = z', json }).open(schema);
    expect(snapshot(config).users).toEqual([{ name: 'z', role: null }]);
  });
});

describe('a record across stores', () => {
  it('has the dotted names of all of them, each value by precedence', () => {
    const config = stack({
      args: ['--levels.App.Web=args'],
      env: { 'APP_levels__App.Db': 'env' },
      ini: '[levels]\nApp.Db = ini\nApp = ini',
      json: '{ "levels": { "App.Web": "json", "https://a.io": "json" } }',
    }).open({ levels: record(string()) });
    expect(snapshot(config).levels).toEqual({
      'App.Web': 'args',
      'App.Db': 'env',
      App: 'ini',
      'https://a.io': 'json',
    });
  });

  it('merges the members of a group under a dotted name', () => {
    const config = stack({
      env: { 'APP_hosts__a.io__PORT': '1' },
      ini: '[hosts "b.io"]\nport = 2',
      json: '{ "hosts": { "a.io": { "port": 80, "user": "u" } } }',
    }).open({ hosts: record({ port: int(), user: string() }) });
    expect(snapshot(config).hosts).toEqual({
      'a.io': { port: 1, user: 'u' },
      'b.io': { port: 2, user: null },
    });
  });
});

it('lists the bad text of every store in one error, each with its place', () => {
  const { open, paths } = stack({
    args: ['--a=x'],
    env: { APP_B: 'x' },
    ini: '\nc = x',
    json: '{\n\n"d": "x" }',
  });
  const { code, problems } = thrownBy(() => open({ a: int(), b: int(), c: int(), d: int() }));
  expect(code).toBe('INVALID_SETTINGS');
  expect(problems).toMatchObject([
    { key: 'a', source: expect.stringContaining('--a') },
    { key: 'b', source: 'APP_B' },
    { key: 'c', source: `${paths.ini}:2` },
    { key: 'd', source: `${paths.json}:3` },
  ]);
});

it.each(['{ "b": "x" }', '{ "b": '])(
  'takes up no file of a reload while one holds %s',
  async (bad) => {
    const { open, paths } = stack({ ini: 'a = 1', json: '{ "b": 1 }' });
    const config = open({ a: int(), b: int() });
    const events: string[] = [];
    onError(config, () => events.push('error'));
    onChange(config, ({ key }) => events.push(key));

    writeFileSync(paths.ini, 'a = 2');
    writeFileSync(paths.json, bad);
    await expect(reload(config)).rejects.toThrow(paths.json);
    expect([snapshot(config), events]).toEqual([{ a: 1, b: 1 }, ['error']]);

    writeFileSync(paths.json, '{ "b": 2 }');
    await reload(config);
    expect([snapshot(config), events]).toEqual([{ a: 2, b: 2 }, ['error', 'a', 'b']]);
  },
);

it('reads a declared INI key that has a zero-width space before it', () => {
  expect(stack({ ini: '[db]\n\u200bport = 5\n' }).open({ db: { port: int() } }).db.port).toBe(5);
});
