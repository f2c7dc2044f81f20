import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readJson, root } from './checkout.fixture.ts';
import { projectFolder, writeFiles } from './project.fixture.ts';
import { changeset, publicPackages, publishLocally } from './release-guard.fixture.ts';
import { installTools, publisherEnv, run, startRegistry } from './release-registry.fixture.ts';

const scratch = projectFolder();
const tools = join(scratch, 'tools');

function folderWith(files: Record<string, string>) {
  const folder = fs.mkdtempSync(join(scratch, 'folder-'));
  writeFiles(folder, files);
  return folder;
}

beforeAll(() => installTools(tools));

describe('the rehearsal refuses to publish', () => {
  // Both registries are paths of one server of this test, which must never hear from anyone.
  const scoped = '@confstack:registry';
  type Fault = { manifest?: object; files?: Record<string, string>; env?: NodeJS.ProcessEnv };
  test.each<[string, (other: string) => Fault]>([
    [
      'registry in the publishConfig',
      (registry) => ({ manifest: { publishConfig: { registry } } }),
    ],
    [`${scoped} in the publishConfig`, (to) => ({ manifest: { publishConfig: { [scoped]: to } } })],
    ['directory in the publishConfig', () => ({ manifest: { publishConfig: { directory: 'x' } } })],
    ['the scope of unscoped', () => ({ manifest: { name: 'unscoped' } })],
    [`${scoped} in .npmrc`, (to) => ({ files: { '.npmrc': `${scoped} = ${to}` } })],
    ['registry in a/.npmrc', (to) => ({ files: { 'a/.npmrc': `registry=${to}` } })],
    ['NPM_CONFIG_REGISTRY in the environment', (to) => ({ env: { NPM_CONFIG_REGISTRY: to } })],
    [`${scoped} in the environment`, (to) => ({ env: { [`npm_config_${scoped}`]: to } })],
    ['registry in the environment', () => ({ env: { npm_config_registry: undefined } })],
  ])('over %s', async (place, faultFor) => {
    let connections = 0;
    const server = createServer((_, response) => response.writeHead(404).end());
    server.on('connection', () => connections++).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const url = `${origin}/local/`;
    const fault = faultFor(`${origin}/other/`);
    const workspace = folderWith({
      'package.json': '{ "private": true }',
      'pnpm-workspace.yaml': 'packages: [a]',
      '.changeset/config.json': '{}',
      'a/package.json': JSON.stringify({
        name: '@confstack/a',
        version: '1.0.0',
        ...fault.manifest,
      }),
      ...fault.files,
    });
    const env = { ...publisherEnv(tools, url, 'none'), ...fault.env };

    await expect(publishLocally(workspace, url, env)).rejects.toThrow(place);
    expect(connections).toBe(0);
  });
});

describe('a release of HEAD', () => {
  const clone = join(scratch, 'clone');
  let registry: Awaited<ReturnType<typeof startRegistry>>;
  let env: NodeJS.ProcessEnv;
  let names: string[];

  /** The manifest of every version that the registry holds, by `name@version`. */
  async function published() {
    const manifests = new Map<string, any>();
    for (const name of names) {
      const { versions = {} } = await (await fetch(registry.url + name)).json();
      for (const version in versions) manifests.set(`${name}@${version}`, versions[version]);
    }
    return manifests;
  }

  async function commitVersions() {
    await changeset(clone, 'version', env);
    await run(clone, ['git', 'add', '--all'], env);
    await run(clone, ['git', 'commit', '--allow-empty', '-m', 'Version the packages'], env);
  }

  beforeAll(async () => {
    registry = await startRegistry(tools);
    env = publisherEnv(tools, registry.url, registry.token);
    await run(scratch, ['git', 'clone', '--quiet', root, clone]);
    await run(clone, ['git', 'remote', 'remove', 'origin']);
    await run(clone, ['git', 'checkout', '--quiet', '-B', 'main']);
    names = (await publicPackages(clone)).map(({ manifest }) => manifest.name);

    // The order of release.yml, so the lock file must still fit after the versions change.
    await commitVersions();
    await run(clone, [process.execPath, 'scripts/setup.js']);
    await publishLocally(clone, registry.url, env);
  });
  afterAll(() => registry?.stop());

  const isFirst = readJson(root, 'packages/core/package.json').version === '0.0.0';
  test.runIf(isFirst)('is 0.1.0 of every package, the first time', async () => {
    const folders = fs.readdirSync(join(clone, 'packages'));
    expect([...(await published()).keys()].sort()).toEqual(
      folders.map((folder) => `@confstack/${folder}@0.1.0`).sort(),
    );
  });

  test('has plain ranges, and lets the application choose any core below 1.0.0', async () => {
    const manifests = await published();
    expect(manifests.size).toBe(names.length);
    for (const [id, { name, dependencies, peerDependencies }] of manifests) {
      expect(JSON.stringify([dependencies, peerDependencies]), id).not.toContain('workspace:');
      if (name === '@confstack/core' || name === '@confstack/cli') continue;
      expect(peerDependencies?.['@confstack/core'], id).toMatch(/^>=0\.\d+\.\d+ <1\.0\.0$/);
      expect(dependencies?.['@confstack/core'], id).toBeUndefined();
    }
  });

  test('installs with one core, and reads and writes a file', async () => {
    const app = folderWith({
      'package.json': '{ "type": "module" }',
      '.npmrc': `@confstack:registry=${registry.url}\ncache=${join(scratch, 'cache')}`,
      'app.ini': '; Kept.\nport = 8080\n',
      'main.js': `
        import { ConfigurationBuilder, int } from '@confstack/core';
        import { iniFile } from '@confstack/store-ini';
        const schema = { port: int({ writable: true }) };
        const config = new ConfigurationBuilder(schema).use(iniFile('app.ini')).build();
        console.log(String(config.port++));`,
    });
    const flags = ['--strict-peer-deps', '--no-audit', `--@confstack:registry=${registry.url}`];
    await run(app, ['npm', 'install', ...flags, ...names]);

    expect(await run(app, [process.execPath, 'main.js'])).toBe('8080');
    expect(fs.readFileSync(join(app, 'app.ini'), 'utf8')).toBe('; Kept.\nport = 8081\n');
    const command = join(app, 'node_modules/.bin/confstack');
    expect(await run(app, [command, 'get', 'app.ini', 'port'])).toBe('8081');
    expect(await run(app, [command, '--version'])).toBe(
      readJson(clone, 'packages/cli/package.json').version,
    );
    const paths = Object.keys(readJson(app, 'package-lock.json').packages);
    expect(paths.filter((path) => path.endsWith('@confstack/core'))).toHaveLength(1);
  });

  test('is followed by one package alone after a patch to one store', async () => {
    const before = await published();
    const [major, minor, patch] = readJson(clone, 'packages/store-ini/package.json')
      .version.split('.')
      .map(Number);
    const note = "---\n'@confstack/store-ini': patch\n---\n\nA patch.\n";
    fs.writeFileSync(join(clone, '.changeset/rehearsal.md'), note);
    await commitVersions();
    await publishLocally(clone, registry.url, env);

    // The command depends on this store, but its range admits the patch.
    expect([...(await published()).keys()].filter((id) => !before.has(id))).toEqual([
      `@confstack/store-ini@${major}.${minor}.${patch + 1}`,
    ]);
  });
});
