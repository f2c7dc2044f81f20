import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { thrownBy } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, expect, it, vi } from 'vitest';
import { memoryStore } from './index.ts';

describeStore(
  'memoryStore',
  { describe, it },
  {
    create: memoryStore,
    createTree: memoryStore,
    expects: ['keys', 'entriesAt', 'namesFor', 'keepsPaths', 'undoWith'],
  },
);

const contents = (store) => Object.fromEntries(store.keys('').map((key) => [key, store.read(key)]));
const change = (key, text, below = false) => ({ key, path: [key], text, type: 'string', below });

describe('initial values', () => {
  const shared = { a: 1 };
  it.each([
    ['nothing', undefined, {}],
    ['nested objects', { profile: { userName: 'a' } }, { 'profile.userName': 'a' }],
    [
      'arrays',
      { ports: [1, 2], none: [] },
      { 'ports.$l': '2', 'ports[0]': '1', 'ports[1]': '2', 'none.$l': '0' },
    ],
    [
      'arrays of arrays and objects',
      { a: [[{ b: true }]] },
      { 'a.$l': '1', 'a[0].$l': '1', 'a[0][0].b': 'true' },
    ],
    ['numbers', { a: 1.5, b: 2n ** 64n, c: -0 }, { a: '1.5', b: '18446744073709551616', c: '-0' }],
    [
      'dates and URLs',
      { a: new Date(0), b: new URL('https://example.com') },
      { a: '1970-01-01T00:00:00.000Z', b: 'https://example.com/' },
    ],
    [
      'null and undefined as unset',
      { a: null, b: undefined, c: [null], d: '' },
      { 'c.$l': '1', d: '' },
    ],
    ['one object used twice', { x: shared, y: shared }, { 'x.a': '1', 'y.a': '1' }],
    [
      'objects of another realm',
      runInNewContext('({ a: { b: new Date(0) } })'),
      { 'a.b': '1970-01-01T00:00:00.000Z' },
    ],
  ])('takes %s', (_, initial, expected) => {
    expect(contents(memoryStore(initial))).toEqual(expected);
  });

  it('takes : for .', () => {
    expect(memoryStore({ 'Profile:UserName': 'a' }).read('profile.userName')).toBe('a');
  });

  it('copies them', () => {
    const initial = { a: 'old', b: 'old' };
    const store = memoryStore(initial);
    initial.a = 'new';
    store.write('b', 'new');
    expect([store.read('a'), initial.b]).toEqual(['old', 'old']);
  });

  const cycle: any = { a: {} };
  cycle.a.back = cycle;
  it.each([
    [cycle, 'a.back: refers to an object that contains it'],
    [{ a: { b: () => 'hunter2' } }, 'a.b: cannot hold a value of type function'],
    [{ a: Symbol('hunter2') }, 'a: cannot hold a value of type symbol'],
    [{ a: new Map([['b', 'hunter2']]) }, 'a: cannot hold a value of type Map'],
    [{ a: Promise.resolve() }, 'a: cannot hold a value of type Promise'],
    [{ a: new Date(NaN) }, 'a: is an invalid Date'],
    [{ 'A:B': 'hunter2', a: { b: 'other' } }, 'a.b: is given twice'],
    [JSON.parse(`${'{"a":'.repeat(200)}1${'}'.repeat(200)}`), 'nested more than 100 deep'],
    [null, 'must be an object'],
    ['hunter2', 'must be an object'],
    [[1], 'must be an object'],
  ])('refuses what has no text, and quotes no value (%#)', (initial, message) => {
    const error = thrownBy(() => memoryStore(initial));
    expect(error.code).toBe('INVALID_ARGUMENT');
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('hunter2');
  });
});

describe('writing', () => {
  it('announces only the keys that really changed', () => {
    const store = memoryStore({ a: 1, list: [1, 2] });
    const listener = vi.fn();
    store.subscribe(listener);
    store.write('A', '1');
    store.write('missing', null);
    store.writeMany([change('list', null, true), change('list.$l', '1'), change('list[0]', '1')]);
    expect(listener.mock.calls).toEqual([[{ keys: ['list.$l', 'list[1]'] }]]);
  });

  it.each([[change('b', 2)], [change('b', undefined)], [change(1, 'x')]])(
    'refuses a whole batch that holds %j',
    (bad) => {
      const store = memoryStore({ a: 'old' });
      expect(thrownBy(() => store.writeMany([change('a', 'new'), bad])).code).toBe(
        'INVALID_ARGUMENT',
      );
      expect(contents(store)).toEqual({ a: 'old' });
    },
  );

  it('tells every listener even if one throws', () => {
    const store = memoryStore();
    const listener = vi.fn();
    store.subscribe(() => {
      throw new Error('faulty listener');
    });
    store.subscribe(listener);
    expect(() => store.write('a', '1')).toThrow('faulty listener');
    expect(listener).toHaveBeenCalledOnce();
  });

  it('keeps two subscriptions of one function apart', () => {
    const store = memoryStore();
    const listener = vi.fn();
    store.subscribe(listener);
    store.subscribe(listener)();
    store.write('a', '1');
    expect(listener).toHaveBeenCalledOnce();
  });
});

it('shows no value when it is logged', () => {
  expect(inspect(memoryStore({ a: 'hunter2' }), { depth: null, showHidden: true })).not.toContain(
    'hunter2',
  );
});
