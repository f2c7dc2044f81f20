import {
  ConfigurationBuilder,
  credential,
  duration,
  getter,
  int,
  list,
  record,
  snapshot,
  string,
} from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { memoryStore } from './index.ts';

const read = (schema, store) => snapshot(new ConfigurationBuilder(schema).use(store).build());
const login = { username: 'u', password: 'hunter2', domain: '' };
const seconds = duration({ unit: 's' });

it.each([
  ['a', credential(), login, 'one value'],
  ['a.x', record(credential()), { x: login }, 'one value'],
  ['a[0].as', list({ as: credential() }), [{ as: login }], 'one value'],
  ['a', string(), ['hunter2'], 'one value'],
])('refuses what %s would misread (%#)', (key, a, value, advice) => {
  const error = thrownBy(() => read({ a }, memoryStore({ a: value })));
  expect(error.code).toBe('WRONG_SHAPE');
  expect(error.problems[0]).toEqual({
    key,
    message: expect.stringContaining(advice),
    source: 'memory',
  });
  expect(error.problems.filter((problem) => problem.key !== key)).toEqual([]);
  expect(error.message).not.toContain('hunter2');
});

it.each([
  [
    { a: seconds, b: duration(), c: int() },
    { a: 2, b: 0, c: 3 },
    { a: 2000, b: 0, c: 3 },
  ],
  [{ a: record(int()) }, { a: { x: { y: 1 } } }, { a: { 'x.y': 1 } }],
  [{ a: string(), b: int({ alias: 'a.b' }) }, { a: { b: 1 } }, { a: null, b: 1 }],
  [{ a: string() }, { a: 'x', A: { b: 1 } }, { a: 'x' }],
  [{ a: int(), get: getter(duration()) }, { a: 1 }, { a: 1 }],
])('reads what is not in doubt (%#)', (schema, initial, values) => {
  expect(read(schema, memoryStore(initial))).toEqual(values);
});

it('refuses a number for a duration that has no unit, as every store does', () => {
  expect(thrownBy(() => read({ a: duration() }, memoryStore({ a: 30 }))).message).toContain(
    'no unit',
  );
});

it('takes text that was written over a misfit', () => {
  const store = memoryStore({ wait: 1, as: login });
  store.write('wait', '2');
  store.write('as', 'me:');
  expect(read({ wait: seconds, as: credential() }, store)).toEqual({
    wait: 2000,
    as: { username: 'me', password: '', domain: '' },
  });
});
