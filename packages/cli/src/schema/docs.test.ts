import { expect, it } from 'vitest';
import { shop } from './app.fixture.ts';

it.each([
  ['docs', /\| `port`.*Where the server listens/],
  ['docs --format env --prefix APP_', /APP_DB_IDLE_TIMEOUT=30s/],
  ['docs --format json-schema', /^{\n {2}"\$schema"/],
])('%s needs no valid store, and prints no secret', async (call, text) => {
  const result = await shop('[broken\n').run(call.split(' '));
  expect(result).toEqual({ code: 0, stdout: expect.stringMatching(text), stderr: '' });
  expect(result.stdout).not.toContain('hunter2');
});

it('takes a prefix that no variable can have for a wrong call', async () => {
  const result = await shop('').run(['docs', '--format', 'env', '--prefix', 'a b']);
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining('as in APP_') });
});
