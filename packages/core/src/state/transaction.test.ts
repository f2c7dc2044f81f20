import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { blueprints } from '../config/builder.ts';
import { ConfigurationBuilder, int, list, onError, reload } from '../index.ts';
import { fullStore } from '../store/test-store.fixture.ts';
import type { Rule } from './engine.ts';

const noSeven: Rule = ({ values, lookup }) => {
  for (const [{ key }, { value }] of values) {
    if ([value].flat().includes(7)) lookup.problems.push({ key, message: 'is unlucky' });
  }
};

function open(store: ReturnType<typeof fullStore>) {
  const builder = new ConfigurationBuilder({
    a: int({ writable: true }),
    n: list(int(), { writable: true }),
  }).use(store);
  blueprints.set(builder, { ...blueprints.get(builder)!, rules: [noSeven] });
  return builder.build();
}

it('a rule stops a build, a reload, and a write before any store has it', async () => {
  expect(thrownBy(() => open(fullStore({ a: '7' }))).message).toContain('unlucky');

  const store = fullStore({ a: '1', 'n[0]': '1' });
  const config = open(store);
  expect(thrownBy(() => (config.a = 7)).code).toBe('INVALID_VALUE');
  expect(thrownBy(() => (config.n = [1, 7])).code).toBe('INVALID_VALUE');
  expect(store.writes).toEqual([]);

  onError(config, () => {});
  store.stage({ a: '7' });
  await expect(reload(config)).rejects.toThrow('unlucky');
  expect(config.a).toBe(1);
});
