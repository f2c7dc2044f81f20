import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { project } from '../command.fixture.ts';
import { app, appOf, install } from './app.fixture.ts';

const valid = { code: 0, stdout: '', stderr: '1 setting is valid.\n' };
const schema = `import { int } from '@confstack/core';
  enum Port { Web = 80 }
  export const schema = { port: int({ default: Port.Web as number }) };`;
const builderFrom = (path: string) => `import { ConfigurationBuilder } from '@confstack/core';
  import { schema } from '${path}';
  export default new ConfigurationBuilder(schema);`;

it.each([
  ['module', 'confstack.config.ts', builderFrom('./schema.js'), '{ "extends": "absent" }'],
  ['module', 'confstack.config.js', builderFrom('./schema.ts'), '{}'],
  [
    'commonjs',
    'confstack.config.ts',
    builderFrom('~/schema'),
    '{ "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
  ],
  [
    'commonjs',
    'confstack.config.ts',
    `const { ConfigurationBuilder } = require('@confstack/core');
     module.exports = new ConfigurationBuilder(require('./schema').schema);`,
    '{}',
  ],
])(
  'a %s project with its own core loads %s, and gains no file',
  async (type, name, code, tsconfig) => {
    const { folder, run } = project({
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': tsconfig,
      'schema.ts': schema,
      [name]: code,
    });
    install(folder, 'core');
    const before = readdirSync(folder, { recursive: true });
    const temporary = scratchFolder();
    expect(await run(['check'], { env: { TMPDIR: temporary } })).toEqual(valid);
    expect([readdirSync(folder, { recursive: true }), readdirSync(temporary)]).toEqual([
      before,
      [],
    ]);
  },
);

it('takes the builder of a core that the module does not import, unless that is another release', async () => {
  const { folder, run } = project({
    'confstack.config.mjs': `export { default } from './lib/config.mjs';`,
    'lib/config.mjs': `import * as c from '@confstack/core'; export default new c.ConfigurationBuilder();`,
  });
  install(join(folder, 'lib'), 'core');
  expect(await run(['check'])).toMatchObject({ code: 0 });

  const dist = join(folder, 'lib/node_modules/@confstack/core/dist');
  for (const file of readdirSync(dist).map((name) => join(dist, name))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace('`confstack:', '`confstack:other'));
  }
  expect(await run(['check'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('another copy'),
  });
  expect(await run(['check', '--config', 'lib/config.mjs'])).toMatchObject({ code: 0 });
});

it.each([
  ['export const a = 1;', 'default export of confstack.config.mjs is missing'],
  [`export default 'hunter2';`, 'is not a builder'],
  ['export default new c.ConfigurationBuilder().build();', 'leave out build()'],
  [`JSON.parse('hunter2');`, 'it threw SyntaxError (confstack.config.mjs:2)'],
  [`throw 'hunter2';`, 'no Error'],
  ['c.integer();', 'c.integer is not a function (confstack.config.mjs:2)'],
  [`import 'absent';`, "Cannot find package 'absent'"],
  ['process.exit(0);', 'ended the process'],
  ['await new Promise(() => {});', 'waits for something'],
  [
    `Promise.reject(new Error('hunter2')); export default new c.ConfigurationBuilder();`,
    'threw Error',
  ],
])('%s fails with no stack or secret', async (code, text) => {
  const result = await appOf(code).run(['check']);
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(text) });
  expect(result.stderr).not.toMatch(/hunter2|\n\s+at |valid/);
});

it('gives the line of a syntax error in TypeScript, and the rest only with --debug', async () => {
  const { run } = app({ 'confstack.config.ts': `\nconst a = 'hunter2' b;` });
  const [plain, debug] = await Promise.all([run(['check']), run(['check', '--debug'])]);
  expect(plain.stderr).toBe(
    'error: confstack.config.ts failed: syntax error (confstack.config.ts:2)\n',
  );
  expect(debug.stderr).toContain('Missing semicolon');
});

it('says what to write if there is no module', async () => {
  const stderr = expect.stringContaining('name a module with --config');
  expect(await project().run(['check'])).toEqual({ code: 1, stdout: '', stderr });
});
