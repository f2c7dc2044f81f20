import { expect, it } from 'vitest';
import { appOf, shop } from './app.fixture.ts';

it('warns of an unknown key, and fails on it with --strict', async () => {
  const { run } = shop('prot=1\n');
  const line = 'prot: no setting reads this key; did you mean port? (app.ini:1)';
  expect(await Promise.all([run(['check']), run(['check', '--strict'])])).toEqual([
    { code: 0, stdout: '', stderr: `warning: ${line}\n4 settings are valid.\n` },
    { code: 1, stdout: '', stderr: `error: 1 problem:\n  ${line}\n` },
  ]);
});

it('gives the application only the arguments after --, and reports every problem', async () => {
  const { code, stdout } = await shop('[db]\nidleTimeout=30\n').run(
    'check --json --config confstack.config.mjs -- --port 80a'.split(' '),
  );
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      ok: false,
      problems: [
        { key: 'port', source: '--port' },
        { key: 'db.idleTimeout', source: 'app.ini:2' },
      ],
      unknownKeys: [],
    },
  ]);
});

it('reports a file that does not parse', async () => {
  const stderr = expect.stringMatching(/^error: 1 problem:\n.*\(app.ini:1.*\)\n$/);
  expect(await shop('[db\n').run(['check'])).toEqual({ code: 1, stdout: '', stderr });
});

it('reports an invalid schema as problems', async () => {
  const { run } = appOf(
    `export default new c.ConfigurationBuilder({ a: c.int({ default: 'x' }) });`,
  );
  const { code, stdout } = await run(['check', '--json']);
  expect([code, JSON.parse(stdout).problems]).toMatchObject([1, [{ key: 'a' }]]);
});

it('loads remote stores first, reports each that fails, and disposes them all', async () => {
  const { code, stderr } = await appOf(`
    const remote = (name, load, secret) => {
      let data = {};
      return {
        name, secret, canRead: true, canWrite: false,
        read: (key) => data[key],
        load: async () => void (data = await load()),
        dispose() { console.log('closed', name); if (secret) throw new Error('hunter2'); },
      };
    };
    export default new c.ConfigurationBuilder({ a: c.int({ required: true }) })
      .use(remote('vault', () => Promise.reject(new Error('hunter2')), true))
      .use(remote('down', () => Promise.reject(new Error('no route to x://u:hunter2@h'))))
      .use(remote('up', () => new Promise((done) => setTimeout(done, 10, { a: '1' }))));
  `).run(['check']);
  expect(code).toBe(1);
  expect(stderr.match(/closed \w+/g)).toEqual(['closed vault', 'closed down', 'closed up']);
  expect(stderr).toMatch(/2 problems:\n.*\(vault\)\n {2}no route .*\(down\)\n$/);
  expect(stderr).not.toContain('hunter2');
});

it.each(['check hunter2', 'explain a hunter2 -- b', 'docs --prefix hunter2'])(
  '%s is a wrong call',
  async (call) => {
    const stderr = expect.not.stringContaining('hunter2');
    expect(await shop('').run(call.split(' '))).toEqual({ code: 2, stdout: '', stderr });
  },
);

it('shows a warning, and fails on it only if the builder is strict', async () => {
  const check = (strict: boolean, ...flags: string[]) =>
    appOf(`
      import { envStore } from '@confstack/store-env';
      export default new c.ConfigurationBuilder({ hosts: c.list(c.string()) }, { strict: ${strict} })
        .use(envStore({ env: { HOSTS: 'a,b' } }));
    `).run(['check', ...flags]);
  const [lenient, json, strict] = await Promise.all([
    check(false, '--strict'),
    check(false, '--json'),
    check(true),
  ]);
  expect(lenient).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^warning: hosts: .*\(HOSTS\)\n1 setting is valid.\n$/),
  });
  expect(JSON.parse(json.stdout)).toMatchObject({
    ok: true,
    warnings: [{ code: expect.any(String), key: 'hosts', source: 'HOSTS' }],
  });
  expect(strict).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: 1 problem:\n {2}hosts: .*\(HOSTS\)\n$/),
  });
});
