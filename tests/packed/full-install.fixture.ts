import { expect, test } from 'vitest';
import { entries, manifestOf } from './checkout.fixture.ts';
import { run, type consumer } from './consumer.fixture.ts';

/** What the command needs for `generate`, and the Redis store for its types. */
export const peers = [
  `typescript@${manifestOf('cli').devDependencies.typescript}`,
  `redis@${manifestOf('store-redis').devDependencies.redis}`,
];

const INI = '; by hand\nport = 9000\ntheme = light\n';

/** What holds once every package is installed, whether as `@confstack/x` or as `confstack/x`. */
export function testFullInstall(app: ReturnType<typeof consumer>, scope: string) {
  const builder = (core = `${scope}/core`) => `
    import { ConfigurationBuilder, int, string } from '${core}';
    import { iniFile } from '${scope}/store-ini';
    const builder = new ConfigurationBuilder({ port: int(), theme: string({ writable: true }) })
      .use(iniFile('app.ini'));`;
  const names = entries.map((entry) => `${scope}/${entry}`);

  test('a program reads and writes a file', () => {
    app.write({ 'app.ini': INI });
    const code = `${builder()}
      const config = builder.build();
      config.theme = 'dark';
      console.log(config.port + 1);`;
    expect(app.node(code)).toBe('9001\n');
    expect(app.read('app.ini')).toBe(INI.replace('light', 'dark'));
  });

  test.each(names)('require() gives the same exports as import for %s', (name) => {
    const code = `
      const required = require('${name}');
      import('${name}').then((imported) => {
        const names = Object.keys(imported);
        console.log(names.length > 0 && names.every((name) => required[name] === imported[name]));
      });`;
    expect(app.node(code, 'main.cjs')).toBe('true\n');
  });

  test('every entry loads where require() takes no ES module, with the same exports', () => {
    app.write({
      'old.cjs': `
        const namesIn = (module) => Object.keys(module).sort().join();
        for (const name of ${JSON.stringify(names)}) {
          import(name).then((all) => namesIn(all) === namesIn(require(name)) || console.log(name));
        }`,
    });
    expect(run(app.folder, process.execPath, '--no-experimental-require-module', 'old.cjs')).toBe(
      '',
    );
  });

  test('the stores and inspect share one core', () => {
    app.write({ 'app.ini': INI });
    const code = `${builder()}
      import { ConfigError } from '${scope}/core';
      import { explain, formatExplanation } from '${scope}/inspect';
      console.log(formatExplanation(explain(builder.build())));
      try { iniFile(5); } catch (error) { console.log(error instanceof ConfigError); }`;
    expect(app.node(code)).toMatch(/port +9000 +app\.ini:2.*\ntrue\n$/s);
  });

  test('every entry has types, and a setting has that of its field', () => {
    app.write({
      'typed.ts': `${builder()}
        ${names.map((name, index) => `export * as entry${index} from '${name}';`).join('\n')}
        export const port: number = builder.build().port;
        // @ts-expect-error
        export const text: string = builder.build().port;`,
    });
    expect(app.typecheck('typed.ts')).toBe('');
  });

  const cores = scope === 'confstack' ? ['confstack/core', 'confstack'] : [`${scope}/core`];
  test.each(cores)('the command loads a confstack.config.ts that imports %s', (core) => {
    app.write({
      'app.ini': INI,
      'confstack.config.ts': `${builder(core)}\nexport default builder satisfies object;`,
    });
    expect(app.confstack('explain')).toMatch(/port +9000 +app\.ini:2/);
    app.write({ 'app.ini': 'port = many\n' });
    expect(() => app.confstack('check')).toThrow(/port: "many".*app\.ini:1/);
  });

  test.each(cores)('the command loads a confstack.config.ts that requires %s', (core) => {
    app.write({
      'confstack.config.ts': `
        const { ConfigurationBuilder, int } = require('${core}');
        module.exports = new ConfigurationBuilder({ port: int({ default: 7 }) });`,
    });
    expect(app.confstack('explain')).toMatch(/port +7/);
  });

  test.each([
    ['edit.ini', 'port = 1\n'],
    ['edit.json', '{ "port": 1 }\n'],
    ['edit.yaml', 'port: 1\n'],
    ['edit.env', 'PORT=1\n'],
  ])('the command edits %s', (file, text) => {
    app.write({ [file]: text });
    app.confstack('set', file, 'port', '2');
    expect(app.read(file)).toBe(text.replace('1', '2'));
  });

  test('the command prints its version', () => {
    expect(app.confstack('--version')).toMatch(/^\d+\.\d+\.\d+/);
  });

  test('a generated schema imports the core by the name that it has here', () => {
    app.write({ 'settings.ts': 'export interface Settings { readonly ratio: number }' });
    app.write({ 'schema.ts': app.confstack('generate', 'settings.ts', '--interface', 'Settings') });
    expect(app.read('schema.ts')).toContain(`from '${scope}/core';`);
    app.write({
      'confstack.config.ts': `
        import { ConfigurationBuilder } from '${scope}/core';
        import { schema } from './schema.ts';
        export default new ConfigurationBuilder(schema);`,
    });
    expect(app.confstack('explain')).toMatch(/ratio +0/);
  });
}
