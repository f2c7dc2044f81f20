import { spawnSync } from 'node:child_process';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import { describeStore } from './index.ts';
import { modelOptions } from './model-store.fixture.ts';

describeStore('under vitest', { describe, it }, modelOptions());

describe('under node:test', () => {
  const run = (spelling: string) => {
    const cwd = scratchFolder({
      'store.test.mjs': `
        import { describe, it } from 'node:test';
        import { describeStore } from '${new URL('../dist/index.js', import.meta.url)}';
        const spell = (key) => ${spelling};
        describeStore('map', { describe, it }, {
          create(entries) {
            const map = new Map(Object.entries(entries).map(([key, text]) => [spell(key), text]));
            return { canRead: true, canWrite: false, read: (key) => map.get(spell(key)), write() {} };
          },
        });`,
    });
    return spawnSync(process.execPath, ['--test', '--test-reporter=tap', 'store.test.mjs'], {
      cwd,
      encoding: 'utf8',
    });
  };

  it('passes a correct store, and says why a rule was skipped', () => {
    const { status, stdout } = run('key.toLowerCase()');
    expect(stdout).toMatch(/ ok \d+ - letter case: a key is found in any case\n/);
    expect(stdout).toContain('# SKIP the store has no keys');
    expect(status).toBe(0);
  });

  it('fails a broken store', () => {
    const { status, stdout } = run('key');
    expect(stdout).toMatch(/not ok \d+ - letter case: a key is found in any case/);
    expect(stdout).toContain('Expected: "Alpha"');
    expect(status).toBe(1);
  });
});

it('declares no done parameter, and skips through this where a runner passes no context', async () => {
  const tests = new Map();
  describeStore(
    'model',
    { describe: (_, body) => body(), it: (name, body) => tests.set(name, body) },
    modelOptions(),
  );
  const body = tests.get('read-only: a write changes nothing');
  const skip = vi.fn();
  await body.call({ skip });
  await body.call(undefined);
  expect(body.length).toBe(0);
  expect(skip).toHaveBeenCalledOnce();
});

it("lifts the runner's time limit, by argument for Jest and vitest, and through this for Mocha", async () => {
  const declare = vi.fn();
  describeStore('model', { describe: (_, body) => body(), it: declare }, modelOptions());
  const [, body, limit] = declare.mock.calls[0];
  const timeout = vi.fn();
  await body.call({ timeout });
  expect([limit, timeout.mock.calls]).toEqual([600_000, [[600_000]]]);
});

it.each([undefined, { describe }, modelOptions()])('refuses what is no runner (%#)', (runner) => {
  expect(thrownBy(() => describeStore('model', runner as never, modelOptions()))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining('{ describe, it }'),
  });
});
