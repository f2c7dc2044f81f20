import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import {
  bool,
  credential,
  date,
  double,
  duration,
  int,
  list,
  long,
  oneOf,
  record,
  snapshot,
  string,
  url,
  uuid,
} from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const read = (field: unknown, ...texts: string[]) =>
  (snapshot(configure({ x: field }, ...texts.map((x) => ({ x })))) as any).x;

const unset: [string, (options?: any) => unknown, unknown][] = [
  ['string', string, null],
  ['bool', bool, false],
  ['int', int, 0],
  ['double', double, 0],
  ['long', long, 0n],
  ['duration', duration, 0],
  ['date', date, null],
  ['url', url, null],
  ['uuid', uuid, null],
  ['credential', credential, null],
  ['oneOf', (options) => oneOf(['a'], options), null],
  ['list', (options) => list(int(), options), []],
  ['record', (options) => record(int(), options), {}],
];

describe.each(unset)('%s', (_, make, value) => {
  it('has its unset value when no store has the key', () => {
    expect(read(make())).toEqual(value);
  });

  it('has its unset value for empty text, unless it is a string', () => {
    expect(read(make(), '')).toEqual(make === string ? '' : value);
  });

  it.each([[[]], [['']]])('is an error when required, given the texts %j', (texts) => {
    const error = thrownBy(() => read(make({ required: true }), ...texts));
    expect(error.code).toBe('INVALID_SETTINGS');
    expect(error.problems).toMatchObject([
      { key: 'x', message: expect.stringContaining('required') },
    ]);
  });
});

it.each<[string, () => unknown, unknown]>([
  ['an int', () => int({ default: 8080 }), 8080],
  ['text for an int', () => int({ default: '0x10' }), 16],
  ['text for a bool', () => bool({ default: 'yes' }), true],
  ['a long', () => long({ default: 2n ** 70n }), 2n ** 70n],
  ['milliseconds', () => duration({ default: 1500 }), 1500],
  ['text for a duration', () => duration({ default: '30s' }), 30_000],
  ['text in a unit', () => duration({ default: '30', unit: 's' }), 30_000],
  ['a Date', () => date({ default: new Date(86_400_000) }), new Date(86_400_000)],
  ['text for a url', () => url({ default: 'https://a.test' }), new URL('https://a.test/')],
  ['an empty string', () => string({ default: '' }), ''],
  ['a string with space', () => string({ default: ' a ' }), ' a '],
  ['null for an int', () => int({ default: null }), null],
  ['null for a bool', () => bool({ default: null }), null],
  ['an array', () => list(int(), { default: [1, 2] }), [1, 2]],
  ['text for a list', () => list(int(), { default: '1 2' }), [1, 2]],
  ['groups', () => list({ a: int() }, { default: [{ a: 1 }] }), [{ a: 1 }]],
  ['names', () => record(int(), { default: { a: 1 } }), { a: 1 }],
])('a default may be %s', (_, make, value) => {
  expect(read(make())).toEqual(value);
});

it.each<[string, (options: any) => unknown, unknown]>([
  ['int', int, 'abc'],
  ['int', int, 1.5],
  ['int', int, NaN],
  ['int', int, true],
  ['double', double, NaN],
  ['string', string, 5],
  ['bool', bool, 1],
  ['date', date, new Date(NaN)],
  ['url', url, 'example.com'],
  ['uuid', uuid, 'abc'],
  ['oneOf', (options) => oneOf(['a'], options), 'b'],
  ['list', (options) => list(int(), options), [1, 'x']],
  ['list', (options) => list(int(), options), 5],
  ['record', (options) => record(int(), options), { a: 'x' }],
  ['bounded int', (options) => int({ max: 5, ...options }), 6],
  ['duration with a unit', (options) => duration({ unit: 's', ...options }), 30],
])('a bad default fails at build: %s, case %#', (_, make, value) => {
  const field = make({ default: value });
  expect(thrownBy(() => read(field))).toMatchObject({
    code: 'INVALID_SCHEMA',
    problems: [{ key: expect.stringMatching(/^x/) }],
  });
});

it('a bad default fails even while a store hides it, or no element uses it', () => {
  expect(thrownBy(() => read(int({ default: 'abc' }), '1')).code).toBe('INVALID_SCHEMA');
  expect(thrownBy(() => read(list({ a: int({ default: 'abc' }) }))).code).toBe('INVALID_SCHEMA');
});

it('a stored 0, false or empty string beats the default', () => {
  expect(read(int({ default: 1 }), '0')).toBe(0);
  expect(read(bool({ default: true }), 'false')).toBe(false);
  expect(read(string({ default: 'a' }), '')).toBe('');
});

it('0 and false satisfy required, and an empty list does not', () => {
  expect(read(int({ required: true }), '0')).toBe(0);
  expect(read(bool({ required: true }), 'no')).toBe(false);
  expect(thrownBy(() => read(list(int(), { required: true }), '[]')).code).toBe('INVALID_SETTINGS');
});

it('a missing required setting names the stores that were asked', () => {
  const stores = ['command line', 'environment', 'app.ini'].map((name) => fullStore({}, { name }));
  const unread = fullStore({}, { name: 'log', canRead: false });
  expect(
    thrownBy(() => configure({ x: url({ required: true }) }, ...stores, unread)).problems[0]
      .message,
  ).toBe('is required; add it to command line, environment or app.ini');
});

it('changing the array given as a default does not change the setting', () => {
  const ports = [1];
  const config = configure({ ports: list(int(), { default: ports }) });
  ports.push(2);
  expect(config.ports).toEqual([1]);
});
