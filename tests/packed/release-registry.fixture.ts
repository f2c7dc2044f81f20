import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { readJson, root } from './checkout.fixture.ts';
import { writeFiles } from './project.fixture.ts';

/** Runs a program to its end and gives what it printed. */
export async function run(cwd: string, [command, ...args]: string[], env = process.env) {
  try {
    return (await promisify(execFile)(command!, args, { cwd, env })).stdout.trim();
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Installs Verdaccio and the workspace's version of pnpm in `tools`. */
export async function installTools(tools: string) {
  writeFiles(tools, { 'package.json': '{}' });
  const flags = ['--ignore-scripts', '--no-audit', '--no-package-lock', '--prefer-offline'];
  const pnpm = readJson(root, 'package.json').packageManager;
  await run(tools, ['npm', 'install', ...flags, 'verdaccio@6.8.0', pnpm]);
}

/** Starts an empty registry on loopback. It has no uplink and takes only the `@confstack` scope. */
export async function startRegistry(tools: string) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const host = `127.0.0.1:${(probe.address() as AddressInfo).port}`;
  await once(probe.close(), 'close');

  const config = {
    listen: host,
    storage: './storage',
    auth: { htpasswd: { file: './htpasswd' } },
    uplinks: {},
    packages: { '@confstack/*': { access: '$all', publish: '$authenticated' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
  };
  // JSON is YAML too.
  writeFileSync(join(tools, 'verdaccio.yaml'), JSON.stringify(config));
  const args = ['node_modules/verdaccio/bin/verdaccio', '--config', './verdaccio.yaml'];
  const server = spawn(process.execPath, args, { cwd: tools, stdio: ['ignore', 'ignore', 2] });
  const exited = once(server, 'exit');
  const stop = () => (server.kill(), exited);
  const url = `http://${host}/`;
  try {
    await vi.waitFor(() => fetch(`${url}-/ping`), { timeout: 120_000, interval: 200 });
    const response = await fetch(`${url}-/user/org.couchdb.user:rehearsal`, {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ name: 'rehearsal', password: randomUUID() }),
    });
    if (!response.ok) throw new Error(`The registry refused a new user: ${await response.text()}`);
    return { url, token: (await response.json()).token as string, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** An environment that knows one registry, and has none of the machine's npm settings or tokens. */
export function publisherEnv(tools: string, url: string, token: string): NodeJS.ProcessEnv {
  const home = join(tools, `home-${randomUUID()}`);
  mkdirSync(home);
  const lines = [
    `registry=${url}`,
    `@confstack:registry=${url}`,
    `${url.replace('http:', '')}:_authToken=${token}`,
    'update-notifier=false',
  ];
  writeFileSync(join(home, '.npmrc'), lines.join('\n'));
  return {
    HOME: home,
    PATH: join(tools, 'node_modules/.bin') + delimiter + process.env.PATH,
    NO_COLOR: '1',
    GIT_AUTHOR_NAME: 'Rehearsal',
    GIT_AUTHOR_EMAIL: 'rehearsal@example.invalid',
    GIT_COMMITTER_NAME: 'Rehearsal',
    GIT_COMMITTER_EMAIL: 'rehearsal@example.invalid',
    npm_config_globalconfig: join(home, 'no-global-npmrc'),
    // Changesets reads no .npmrc, and without these it names the public registry.
    npm_config_registry: url,
    'npm_config_@confstack:registry': url,
  };
}
