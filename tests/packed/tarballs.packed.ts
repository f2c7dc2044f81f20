import { beforeAll, describe, expect, test } from 'vitest';
import { packages, tarball } from './checkout.fixture.ts';
import { consumer } from './consumer.fixture.ts';
import { peers, testFullInstall } from './full-install.fixture.ts';

describe.each([
  { store: 'store-ini', factory: 'iniFile', text: '; mine\nport = 80\n', others: [] },
  { store: 'store-json', factory: 'jsonFile', text: '// mine\n{ "port": 80 }\n', others: [] },
  { store: 'store-yaml', factory: 'yamlFile', text: '# mine\nport: 80\n', others: ['yaml'] },
  {
    store: 'store-toml',
    factory: 'tomlFile',
    text: '# mine\nport = 80\n',
    others: ['eslint-visitor-keys', 'toml-eslint-parser'],
  },
])('core and $store alone', ({ store, factory, text, others }) => {
  const app = consumer();
  const names = ['core', 'store-file', store];
  beforeAll(() => app.install(...names.map(tarball)));

  test('pull in nothing else of confstack', () => {
    expect(installedIn(app)).toEqual([...names.map((name) => `@confstack/${name}`), ...others]);
  });

  test('read and write a file', () => {
    app.write({ settings: text });
    const code = `
      import { ConfigurationBuilder, int } from '@confstack/core';
      import { ${factory} } from '@confstack/${store}';
      const config = new ConfigurationBuilder({ port: int({ writable: true }) })
        .use(${factory}('settings'))
        .build();
      console.log(config.port++);`;
    expect(app.node(code)).toBe('80\n');
    expect(app.read('settings')).toBe(text.replace('80', '81'));
  });
});

describe('core and a store that has no file', () => {
  const app = consumer();

  test('are all that is installed, and work', () => {
    app.install(tarball('core'), tarball('store-env'));
    expect(installedIn(app)).toEqual(['@confstack/core', '@confstack/store-env']);
    const code = `
      import { ConfigurationBuilder, int } from '@confstack/core';
      import { envStore } from '@confstack/store-env';
      process.env.APP_PORT = '80';
      const builder = new ConfigurationBuilder({ port: int() }).use(envStore({ prefix: 'APP_' }));
      console.log(builder.build().port + 1);`;
    expect(app.node(code)).toBe('81\n');
  });
});

describe('all the tarballs', () => {
  const app = consumer();
  beforeAll(() => app.install(...packages.map(tarball), ...peers));
  testFullInstall(app, '@confstack');
});

function installedIn(app: ReturnType<typeof consumer>) {
  const paths = Object.keys(JSON.parse(app.read('package-lock.json')).packages);
  return paths.filter(Boolean).map((path) => path.replace('node_modules/', ''));
}
