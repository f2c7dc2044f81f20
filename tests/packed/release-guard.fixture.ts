import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { root } from './checkout.fixture.ts';
import { run } from './release-registry.fixture.ts';

const bin = realpathSync(join(root, 'node_modules/@changesets/cli/bin.js'));
const settings = ['registry', '@confstack:registry'];

/** Runs the Changesets command in `workspace`. */
export const changeset = (workspace: string, verb: string, env: NodeJS.ProcessEnv) =>
  run(workspace, [process.execPath, bin, verb], env);

/** Every package of `workspace` that is not private, found as Changesets finds them. */
export async function publicPackages(workspace: string) {
  const { getPackages } = createRequire(bin)('@manypkg/get-packages');
  const packages: { dir: string; packageJson: any }[] = (await getPackages(workspace)).packages;
  return packages
    .map(({ dir, packageJson }) => ({ path: dir, manifest: packageJson }))
    .filter(({ manifest }) => !manifest.private);
}

/** Names each setting that could send a package anywhere but `url`. It makes no request. */
async function strays(workspace: string, url: string, env: NodeJS.ProcessEnv) {
  const found = new Set<string>();
  const check = (place: string, value: unknown) => value === url || found.add(place);
  const checkAll = (place: string, entries: unknown[][]) => {
    for (const [key, value] of entries) {
      if (/registry$/i.test(String(key))) check(`${key} in ${place}`, value);
    }
  };

  if (new URL(url).hostname !== '127.0.0.1') found.add('the address, which is not on loopback');
  checkAll('the environment', Object.entries(env));
  for (const key of settings.map((setting) => `npm_config_${setting}`)) {
    check(`${key} in the environment`, env[key]);
  }

  const packages = await publicPackages(workspace);
  for (const { manifest } of packages) {
    const { name, publishConfig = {} } = manifest;
    if (!name.startsWith('@confstack/')) found.add(`the scope of ${name}`);
    // That folder has a manifest of its own, which may not exist until the build.
    if (publishConfig.directory) found.add(`directory in the publishConfig of ${name}`);
    checkAll(`the publishConfig of ${name}`, Object.entries(publishConfig));
  }
  for (const folder of [workspace, ...packages.map(({ path }) => path)]) {
    const file = join(folder, '.npmrc');
    if (!existsSync(file)) continue;
    const pairs = readFileSync(file, 'utf8').matchAll(/^\s*([^#;=\s]+)\s*=\s*(.*?)\s*$/gm);
    checkAll(
      relative(workspace, file),
      [...pairs].map((match) => match.slice(1)),
    );
  }
  if (found.size > 0) return [...found];

  // The tools have the last word, since they read more files than those above.
  for (const tool of ['npm', 'pnpm']) {
    const config = JSON.parse(await run(workspace, [tool, 'config', 'list', '--json'], env));
    for (const key of settings) check(`${key} as ${tool} sees it`, config[key]);
  }
  return [...found];
}

/** Runs `changeset publish`, but only if every package would go to the local registry at `url`. */
export async function publishLocally(workspace: string, url: string, env: NodeJS.ProcessEnv) {
  const found = await strays(workspace, url, env);
  if (found.length > 0) {
    throw new Error(`Nothing was published. Not the local registry: ${found.join('; ')}`);
  }
  await changeset(workspace, 'publish', env);
}
