import { inspect } from 'node:util';
import {
  bool,
  ConfigurationBuilder,
  getter,
  int,
  list,
  record,
  section,
  snapshot,
  string,
} from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, expect, it, vi } from 'vitest';
import { argvStore } from './index.ts';

describeStore(
  'argvStore',
  { describe, it },
  {
    expects: ['keys', 'entriesAt', 'namesFor', 'locate', 'prepare', 'warningsFor'],
    create(entries) {
      const store = argvStore({
        args: Object.entries(entries).map(([key, text]) => `--${key}=${text}`),
      });
      // Only a declared key may hold a colon; otherwise the colon starts the value.
      const withColon = Object.keys(entries).filter((key) => key.includes(':'));
      store.prepare(withColon.map((key) => ({ key, type: 'string' })));
      return store;
    },
  },
);

const schema = {
  ...Object.fromEntries(
    ['a', 'b', 'c', 'd', 'e', 'f', 'conn', 'version', 'zip', 'action', 'filePath'].map((name) => [
      name,
      string(),
    ]),
  ),
  port: int(),
  offset: int(),
  verbose: bool(),
  color: bool({ default: true }),
  noCache: bool(),
  db: { maxConnections: int() },
  App: { Window: { Height: int() }, LogFile: string() },
  tag: list(string()),
  Numbers: list(int()),
  users: list({ userName: string() }),
  hosts: record(string()),
};
const build = (args, options = {}, fields: any = schema): any =>
  new ConfigurationBuilder(fields).use(argvStore({ args, ...options })).build();
const positional = { action: 1, filePath: 2 };

describe('forms', () => {
  it.each([
    [
      ['a=1', 'b:2', '-c:3', '--d:4', '/e:5', '/f=6'],
      { a: '1', b: '2', c: '3', d: '4', e: '5', f: '6' },
    ],
    [['a:x:3', 'conn=Server=x;Db=y', 'b:x=y'], { a: 'x:3', conn: 'Server=x;Db=y', b: 'x=y' }],
    [['/App:Window:Height=500'], { App: { Window: { Height: 500 } } }],
    [['--App:Window:Height', '500'], { App: { Window: { Height: 500 } } }],
    [['--port', '80', '--offset', '-5'], { port: 80, offset: -5 }],
    [['/port', '80', '--offset', '-1e3'], { port: 80, offset: -1000 }],
    [['--db.max-connections=9'], { db: { maxConnections: 9 } }],
    [['--verbose'], { verbose: true }],
    [['/verbose'], { verbose: true }],
    [['--verbose', '--no-verbose', '--no-color'], { verbose: false, color: false }],
    [['--verbose', 'false', '--color', 'OFF'], { verbose: false, color: false }],
    [['--no-cache'], { noCache: true }],
    [['--version', '1.10', '--zip', '007'], { version: '1.10', zip: '007' }],
    [
      ['--a="x" "y"', '--b', "'x'", '--c', '', '--d', '-'],
      { a: '"x" "y"', b: "'x'", c: '', d: '-' },
    ],
    [
      ['--conn', 'port=1', '--a', '/verbose'],
      { conn: 'port=1', a: '/verbose', port: 0, verbose: false },
    ],
    [['--unknown', 'port=1'], { port: 0 }],
    [['--tag', 'a', '--tag', 'b c'], { tag: ['a', 'b c'] }],
    [['--tag', 'b c'], { tag: ['b', 'c'] }],
    [['--port', '1', '--PORT', '2'], { port: 2 }],
    [['Numbers=1 2 3'], { Numbers: [1, 2, 3] }],
    [
      ['--users[0].user-name=x', '--users:1:userName=y'],
      { users: [{ userName: 'x' }, { userName: 'y' }] },
    ],
    [['--hosts.a-b=1', '--hosts.aB=2', '--hosts.aB=3'], { hosts: { 'a-b': '1', aB: '3' } }],
    [['stray', '--', '--port=1', 'a=1'], { port: 0, a: null }],
  ])('%j gives %j', (args, expected) => {
    expect(snapshot(build(args))).toMatchObject(expected);
  });

  it('takes aliases, and tells single letters apart by case', () => {
    const aliases = { '-LogFile': 'App:LogFile', '-v': 'verbose', '-V': 'version' };
    expect(snapshot(build(['-LogFile=x', '-v', 'f', '-V', '2'], { aliases }))).toMatchObject({
      App: { LogFile: 'x' },
      verbose: true,
      version: '2',
    });
  });

  it.each([
    [['upload', 'f.txt'], 'upload', 'f.txt'],
    [['--port', '80', 'upload', 'a=1', 'f.txt', 'more'], 'upload', 'f.txt'],
    [['--verbose', 'file.txt'], 'file.txt', null],
    [['https://x/y', 'G:\\f.txt'], 'https://x/y', 'G:\\f.txt'],
    [['/data/f', 'host:80'], '/data/f', 'host:80'],
    [['/verbose', 'port:80', 'up'], 'up', null],
    [['--', '--port', 'a=1'], '--port', 'a=1'],
  ])('the positions of %j are %j and %j', (args, action, filePath) => {
    expect(snapshot(build(args, { positional }))).toMatchObject({ action, filePath });
  });

  it('takes C:\\f.txt for a position, unless c is a setting', () => {
    const options = { positional: { file: 1 } };
    expect(build(['C:\\f.txt'], options, { file: string() }).file).toBe('C:\\f.txt');
    expect(build(['C:\\f.txt'], options, { file: string(), c: string() }).file).toBe(null);
  });

  it('reads the arguments again when a section is bound', () => {
    const config = build(['--log.quiet', 'f.txt', '--log.max-size=3'], {}, {});
    const log = section(config, 'log').bind({ quiet: bool(), maxSize: int() });
    expect(snapshot(log)).toEqual({ quiet: true, maxSize: 3 });
  });

  it('lets a method at the root read any flag without taking the positions', () => {
    const fields = { get: getter(string()), action: string() };
    const config = build(['host:80', '--help'], { positional }, fields);
    expect([config.action, config.get('help')]).toEqual(['host:80', 'true']);
  });

  it('lists and locates every named argument', () => {
    const store = argvStore({ args: ['--prot', '80', 'x=1', 'stray', '--__proto__=2'] });
    expect(store.keys('')).toEqual(['prot', 'x', '__proto__']);
    expect(store.keys('').map(store.locate)).toEqual(['--prot', 'x', '--__proto__']);
  });

  it('reads the arguments of the process by default', () => {
    vi.stubGlobal('process', { argv: ['node', 'a=1', '--port=80'] });
    const store = argvStore();
    vi.unstubAllGlobals();
    expect(store.keys('')).toEqual(['port']);
  });
});

describe('errors', () => {
  it.each([[['--port']], [['--port', '--verbose']], [['--port', '--', '80']]])(
    '%j lacks a value',
    (args) => {
      expect(thrownBy(() => build(args)).problems).toEqual([
        { key: 'port', message: 'needs a value; write --port=<value>', source: '--port' },
      ]);
    },
  );

  it('names the flag of a bad value', () => {
    expect(thrownBy(() => build(['--port=abc'])).problems).toMatchObject([
      { key: 'port', source: '--port' },
    ]);
  });

  it('strict lists every argument that no setting takes, and shows no value', () => {
    const args = [
      '--pasword',
      'hunter2',
      'pw=hunter2',
      'hunter2',
      'hunter2:x',
      'hunter2==',
      '-phunter2',
      '--a',
      '--hunter2',
    ];
    const error = thrownBy(() => build(args, { strict: true }));
    expect(error.problems.map(({ source }) => source)).toEqual([
      '--pasword',
      'pw',
      'argument 4',
      'argument 5',
      'argument 6',
      'argument 7',
      '--a',
      'argument 9',
    ]);
    expect(inspect(error)).not.toContain('hunter2');
  });

  it('strict accepts lists, records and positions', () => {
    const args = ['up', '--tag[0]=a', '--tag.$l=1', '--hosts.a=1', '--no-verbose'];
    expect(build(args, { strict: true, positional }).tag).toEqual(['a']);
  });

  it.each([
    { args: '--port 80' },
    { args: [80] },
    { positional: { a: 0 } },
    { aliases: { port: '-p' } },
    { stict: true },
    { strict: 'no' },
    { options: ['--port', '80'] },
  ])('refuses the options %j', (given: any) => {
    const options = given.options ?? given;
    expect(thrownBy(() => argvStore(options)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('undeclared names', () => {
  it.each([
    [['/Profile:UserName=x'], 'Profile:UserName', 'x'],
    [['--Profile:UserName=a=b'], 'profile.userName', 'a=b'],
    [['Profile:UserName=x'], 'Profile:UserName', 'x'],
    [['--Profile:UserName', 'x'], 'Profile:UserName', 'x'],
    [['/Profile:UserName', 'x'], 'Profile:UserName', 'x'],
    [['/Key', 'v'], 'Key', 'v'],
    [['/Key', '-5'], 'Key', '-5'],
    [['/Key:v', 'stray'], 'Key', 'v'],
    [['/dsn:Server=x;Db=y'], 'dsn', 'Server=x;Db=y'],
    [['--_', 'v'], '_', 'v'],
    [['--__proto__', '"v"'], '__proto__', '"v"'],
    [['--low', '-Infinity'], 'low', '-Infinity'],
  ])('a section reads %j at %s', (args, key, text) => {
    expect(section(build(args), '').get(key)).toBe(text);
  });

  it.each(['port=1', 'port:1', '/port=1', '/verbose'])('%s is the value of such a flag', (word) => {
    for (const flag of ['--label', '/label']) {
      const config = build([flag, word]);
      expect([section(config, '').get('label'), config.port, config.verbose]).toEqual([
        word,
        0,
        false,
      ]);
    }
  });

  it('leave the mapped positions their values', () => {
    const config = build(['/data', '--level:2', '/x:y=z', '/Key', 'v'], { positional });
    const rest = section(config, '');
    expect([config.action, config.filePath]).toEqual(['/data', '/x:y=z']);
    expect([rest.get('data'), rest.get('level'), rest.get('Key')]).toEqual([null, '2', 'v']);
  });

  it('leave a setting alone once they have a value', () => {
    expect(build(['/level:2', 'port=1']).port).toBe(1);
  });
});

it('lets the last value win, even an empty one', () => {
  expect([build(['--port=81', '--port=']).port, build(['--port=', '--port=81']).port]).toEqual([
    0, 81,
  ]);
});

it('names a key by its own flag, and then by its aliases', () => {
  const store = argvStore({ args: [], aliases: { '-m': 'db:max-connections', '-p': 'port' } });
  store.prepare([
    { key: 'db.maxConnections', type: 'int' },
    { key: 'hosts', type: 'record' },
    { key: 'hosts.*', type: 'string' },
  ]);
  const names = (key) => store.namesFor(key).map(({ name }) => name);
  expect(names('db.maxConnections')).toEqual(['--db.max-connections', '-m']);
  expect([names('hosts.euWest'), names('hosts.a=b')]).toEqual([['--hosts.euWest'], []]);
});

it('warns of an option that does nothing', () => {
  const store = argvStore({ args: [], positional: true as never });
  expect(store.warningsFor()).toMatchObject([{ code: 'INVALID_OPTION' }]);
});
