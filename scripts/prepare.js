// From a git URL npm can install only the root package. This fills its dist/ with every package,
// so that `@confstack/x` becomes `confstack/x`.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, root } from './pnpm.js';

const dist = join(root, 'dist');

/**
 * Gives the packages their new names: in imports, which then resolve through the root's `exports`
 * to one core, and in what the command looks for and prints.
 */
const renamed = (code) =>
  code
    .replace(/@confstack(?=\\*\/)/g, 'confstack')
    .replace(/(["'])\.\.\/package\.json\1/g, '"confstack/package.json"');

// `--ignore-scripts` also keeps pnpm from running this script again.
pnpm('install --frozen-lockfile --ignore-scripts --prod=false -F confstack -F "./packages/*"');
pnpm('run build --filter "./packages/*"');

rmSync(dist, { recursive: true, force: true });
for (const name of readdirSync(join(root, 'packages'))) {
  const from = join(root, 'packages', name);
  if (!existsSync(join(from, 'package.json'))) continue;
  cpSync(join(from, 'dist'), join(dist, name), { recursive: true });
}
for (const file of readdirSync(dist, { recursive: true })) {
  const path = join(dist, file);
  if (/\.c?[jt]s$/.test(file)) writeFileSync(path, renamed(readFileSync(path, 'utf8')));
}
writeFileSync(join(dist, 'confstack.js'), "#!/usr/bin/env node\nimport './cli/main.js';\n", {
  mode: 0o755,
});
