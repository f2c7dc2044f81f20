import { describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { hasTerminal, project } from './command.fixture.ts';

it('prints the version of the package', async () => {
  const stdout = `${manifest.version}\n`;
  expect(await project().run(['--version'])).toEqual({ code: 0, stdout, stderr: '' });
});

it.each(['--help', 'secrets --help', 'secrets set -h'])('%s fits 80 columns', async (call) => {
  const { code, stdout } = await project().run(call.split(' '));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Usage: confstack/)]);
  expect(stdout).not.toMatch(/.{81}/);
});

it.each([[[]], [['secrets']]])('shows the help as a wrong call for %j', async (args) => {
  const stderr = expect.stringMatching(/^Usage: confstack/);
  expect(await project().run(args)).toEqual({ code: 2, stdout: '', stderr });
});

it.each([
  ['hunter2', 'unknown command'],
  ['secrets lst hunter2', 'did you mean list?'],
  ['secrets set a -hunter2', 'put -- before'],
  ['secrets set a -Vhunter2', 'put -- before'],
  ['secrets set a --hunter2=hunter2', 'put -- before'],
  ['secrets set a --version', 'unknown option'],
  ['secrets set a hunter2 hunter2', 'put quotes around'],
  ['secrets set a=hunter2', 'as two arguments'],
  ['secrets get a=hunter2 --id a', 'give the name alone'],
  ['secrets remove a=hunter2 --id a', 'give the name alone'],
  ['set a.ini a=hunter2 b=hunter2', 'as two arguments'],
  ['secrets help', 'unknown command'],
  ['secrets list --revael', 'did you mean --reveal?'],
  ['secrets get', "missing required argument 'name'"],
  ['secrets list --id a --project .', 'cannot be used with'],
  ['secrets clear --project hunter2', 'a folder that exists'],
])('%s is a wrong call that repeats no argument', async (call, advice) => {
  const result = await project().run(call.split(' '));
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(advice) });
  expect(result.stderr).not.toMatch(/unter2|\n\s+at /);
});

it.each([
  ['--help', 0],
  ['wrong', 2],
])('%s keeps its exit code when the pipes are closed', async (arg, code) => {
  expect(await project().run([arg], { closePipes: true })).toMatchObject({ code });
});

describe.skipIf(!hasTerminal)('on a terminal', () => {
  it.each([
    [{}, '\x1b[31merror:\x1b[39m unknown'],
    [{ NO_COLOR: '1' }, 'error: unknown'],
    [{ TERM: 'dumb' }, 'error: unknown'],
  ])('colours errors according to %j', (env, text) => {
    expect(project().inTerminal(['wrong'], { env }).screen).toContain(text);
  });
});
