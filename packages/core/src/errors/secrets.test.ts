import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import {
  bool,
  date,
  duration,
  field,
  getter,
  int,
  list,
  onChange,
  oneOf,
  onError,
  record,
  section,
  string,
  url,
  uuid,
} from '../index.ts';
import { configure, fullStore, type Entries } from '../store/test-store.fixture.ts';

const secret = { secret: true } as const;
const echo = (text: unknown): never => {
  throw new Error(`cannot use ${text}`);
};
const parser = { type: 'key', parse: echo, format: String };
const validate: any = {
  '~standard': {
    version: 1,
    vendor: 'test',
    validate: (value: unknown) => ({ issues: [{ message: `got ${JSON.stringify(value)}` }] }),
  },
};

function expectNoLeak(action: () => unknown, text = '31337') {
  const error = thrownBy(action);
  expect(error.name).toBe('ConfigError');
  expect(inspect(error, { depth: 9, showHidden: true })).not.toContain(text);
}

it.each<[string, (options: any) => unknown, Entries]>([
  ['an int', int, { x: 'a31337' }],
  ['a bool', bool, { x: '31337' }],
  ['a duration with no unit', duration, { x: '31337' }],
  ['a date', date, { x: '31337' }],
  ['a URL', url, { x: '31337' }],
  ['a uuid', uuid, { x: '31337' }],
  ['a choice', (options) => oneOf(['a'], options), { x: '31337' }],
  ['a bound', (options) => int({ max: 5, ...options }), { x: '31337' }],
  ['a custom parser', (options) => field(parser, options), { x: '31337' }],
  ['a validator', (options) => string({ validate, ...options }), { x: '31337' }],
  ['a list', (options) => list(int(), options), { x: '1,31337' }],
  ['an element', (options) => list(int(options)), { x: '1 a31337' }],
  ['an open quote', (options) => list(string(options)), { x: '"31337' }],
  ['broken JSON', (options) => list({ a: string(options) }), { x: '[{"a":"31337"' }],
  [
    'the validator of a list',
    (options) => list({ a: string(options) }, { validate }),
    { 'x[0].a': '31337' },
  ],
  [
    'the validator of a record',
    (options) => record(string(options), { validate }),
    { 'x.a': '31337' },
  ],
  ['a record', (options) => record(int(), options), { 'x.a': 'a31337' }],
])('an error about %s shows no text of a secret field or a secret store', (_, make, entries) => {
  expectNoLeak(() => configure({ x: make(secret) }, entries));
  expectNoLeak(() => configure({ x: make({}) }, fullStore(entries, secret)));
});

it('still says what is wrong and where', () => {
  expect(thrownBy(() => configure({ x: int(secret) }, { x: 'abc' })).problems).toEqual([
    { key: 'x', message: expect.stringContaining('whole number'), source: 'test:x' },
  ]);
});

it.each([
  [url(), 'postgres://me:31337@bad host/app'],
  [url(), 'postgres://me:a31337/x#@db.test/app'],
  [url(), 'me:31337@db.test/app'],
  [int(), 'Server=db;Password=31337'],
  [field(parser), 'postgres://me:31337@db.test'],
  [string({ validate }), 'postgres://me:31337@db.test'],
])('an error hides a password in any field: case %#', (x, text) => {
  expectNoLeak(() => configure({ x }, { x: text }));
});

it('an error hides a bad secret default', () => {
  expectNoLeak(() => configure({ x: int({ secret: true, default: 'a31337' }) }));
});

it('an error hides a secret that is assigned or read by key', () => {
  const config = configure(
    { x: int({ secret: true, writable: true, max: 5 }), get: getter(int(secret)) },
    { y: 'a31337' },
  );
  expectNoLeak(() => (config.x = 31337));
  expectNoLeak(() => (config.x = 'a31337'));
  expectNoLeak(() => (config.typo = '31337'));
  expectNoLeak(() => config.get('y'));
  expectNoLeak(() => section(config).get('y', int(secret)));
});

it('an error hides a secret that a failing store quotes', () => {
  const store = fullStore();
  store.beforeWrite = (_, text) => echo(text);
  const config = configure(
    { x: string({ secret: true, writable: true }), db: url({ writable: true }) },
    store,
  );
  expectNoLeak(() => (config.x = '31337'));
  expectNoLeak(() => (config.db = new URL('postgres://me:31337@db.test')));
});

describe("a listener's error", () => {
  function failure(listener: (config: any) => unknown) {
    const store = fullStore({
      key: 'top-31337-secret',
      db: 'pg://u:pw31337@db',
      'Key.a': 'other31337',
    });
    const config = configure(
      { key: string(secret), db: string(), getKey: getter(string(secret)), a: int() },
      store,
    );
    const errors: any[] = [];
    onError(config, (error) => errors.push(error));
    onChange(config, () => listener(config));
    store.change({ a: '1' });
    return errors[0];
  }

  it.each<(config: any) => unknown>([
    (config) => new URL(config.key),
    (config) => JSON.parse(config.key),
    (config) => echo(new URL(config.db).password),
    (config) => echo(config.getKey('a')),
    (config) => {
      throw new Error('failed', {
        cause: { request: { headers: new Map([['key', config.key]]) } },
      });
    },
  ])('shows no secret that it read by itself: case %#', (listener) => {
    const error = failure(listener);
    expect(error.code).toBe('LISTENER_FAILED');
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('31337');
  });

  it('keeps a message and a cause that show none', () => {
    expect(failure(() => echo('it'))).toMatchObject({
      message: 'cannot use it (listener)',
      cause: { message: 'cannot use it' },
    });
  });
});
