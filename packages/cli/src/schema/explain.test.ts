import { expect, it } from 'vitest';
import { hasTerminal } from '../command.fixture.ts';
import { appOf, shop } from './app.fixture.ts';

it('shows every layer of a setting, and its name in each store', async () => {
  const { stdout } = await shop('[db]\nidleTimeout=5s\n').run(
    ['explain', 'DB:idletimeout', '--', '--db.idle-timeout=1s'],
    { env: { APP_PORT: '1' } },
  );
  expect(stdout).toBe(`db.idleTimeout = 1000
Type: duration

Layer                             State    Has
command line (--db.idle-timeout)  wins     "1s"
environment                       not set
app.ini:2                         hidden   "5s"
default                           hidden   30000

Set it as
  command line  --db.idle-timeout
  environment   APP_DB_IDLE_TIMEOUT
  app.ini       [db] idleTimeout
`);
});

it('masks a secret in every layer and in its default', async () => {
  const { stdout } = await shop('db.password=hunter2\n').run(['explain', 'db.password', '--json']);
  expect(stdout).not.toContain('hunter2');
  expect(JSON.parse(stdout)).toMatchObject({
    value: '***',
    layers: [
      { found: [] },
      { names: ['APP_DB_PASSWORD'] },
      { found: [{ source: 'app.ini:1', text: '***', wins: true }] },
    ],
    default: { value: '***', wins: false },
  });
});

it('explains a setting that is invalid, and a store that is broken', async () => {
  const { code, stdout, stderr } = await shop('[db\n').run(['explain', 'port', '--', '--port=x']);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .*app.ini:1/)]);
  expect(stdout).toMatch(/^port has no valid value\n {2}port: "x" is not.*\napp.ini +failed\n/s);
});

it('tells of a flag that lacks its value', async () => {
  const { stdout } = await shop('').run(['explain', 'port', '--', '--port']);
  expect(stdout).toMatch(/^port has no valid value\n {2}port: needs a value/);
});

it("gives a group's settings", async () => {
  const { stdout } = await shop('').run(['explain', 'db', '--json']);
  expect(JSON.parse(stdout)).toMatchObject([
    { key: 'db.idleTimeout', value: 30000, source: 'default' },
    { key: 'db.password', value: '***' },
  ]);
});

it('shows a long as a number, and keeps Infinity in JSON', async () => {
  const { run } = appOf(`export default new c.ConfigurationBuilder({
    id: c.long({ default: 9007199254740993n }),
    limit: c.double({ default: Infinity }),
  });`);
  expect((await run(['explain', 'id'])).stdout).toMatch(
    /^id = 9007199254740993\n.*default +wins +9007199254740993\n$/s,
  );
  expect(JSON.parse((await run(['explain', '--json'])).stdout)).toMatchObject([
    { value: '9007199254740993' },
    { value: 'Infinity' },
  ]);
});

it.skipIf(!hasTerminal)('fits a terminal, escapes controls, and colours only there', async () => {
  const { inTerminal, run } = shop('port=1\n');
  const env = { APP_MOTD: `\x1b[2J${'long '.repeat(40)}end` };
  const { screen } = inTerminal(['explain'], { env: { ...env, NO_COLOR: '1' } });
  const { stdout } = await run(['explain'], { env });
  expect(screen).toMatch(/port +1 +app.ini:1/);
  expect(screen).not.toMatch(/.{81}/);
  expect(stdout).toContain(`\\u001b[2J${'long '.repeat(40)}end`);
  expect(screen + stdout).not.toContain('\x1b');
  expect(inTerminal(['explain', 'port']).screen).toContain('\x1b[32mapp.ini:1');
});

it('shows the warnings that bear on what it explains', async () => {
  const { run } = shop('');
  const env = { APP_DB: '{idleTimeout: 1}' };
  const calls = [['explain'], ['explain', 'db.idleTimeout'], ['explain', 'port']];
  const results = await Promise.all(calls.map((call) => run(call, { env })));
  const warning = expect.stringMatching(/^warning: db: is not valid JSON.*\(APP_DB\)\n$/);
  expect(results.map(({ stderr }) => stderr)).toEqual([warning, warning, '']);
});

it('shows twins and names with dots each by its own name and place', async () => {
  const { stdout } = await appOf(`
    import { envStore } from '@confstack/store-env';
    const env = { VARS__Proxy: 'a', VARS__proxy: 'b', VARS: '{"x.example":"c"}' };
    export default new c.ConfigurationBuilder({ vars: c.record(c.string()) }).use(envStore({ env }));
  `).run(['explain', 'vars']);
  expect(stdout).toMatch(/\(VARS__Proxy\) +wins +vars.Proxy = "a"\n/);
  expect(stdout).toMatch(/\(VARS__proxy\) +wins +vars.proxy = "b"\n/);
  expect(stdout).toMatch(/\(VARS\) +wins +vars.x.example = "c"\n/);
});
