// Writes the public API of the built packages to api/. With --check, fails if api/ is out of date.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { commandsOf } from './api-report/commands.js';
import { declarationsOf } from './api-report/declarations.js';

const root = join(import.meta.dirname, '..');
const api = join(root, 'api');

/**
 * Each `types` file below a target of `exports`, with the conditions that lead to it. That for
 * `require` has the declarations, and the other only passes them on.
 */
function typeFiles(target, conditions = []) {
  if (!target || typeof target === 'string') return [];
  return Object.entries(target).flatMap(([key, value]) =>
    key === 'types'
      ? [{ conditions, file: value.require }]
      : typeFiles(value, [...conditions, key]),
  );
}

/** The file name, title and body of each report of the package in packages/`name`. */
async function* reportsOf(name) {
  const folder = join(root, 'packages', name);
  const manifest = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
  if (!fs.existsSync(join(folder, 'dist'))) {
    throw new Error(`${manifest.name} is not built. Run \`npm run setup\` first.`);
  }
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (subpath === './package.json') continue;
    const title = manifest.name + subpath.slice(1);
    const sections = typeFiles(target).map(({ conditions, file }) => {
      const heading = conditions.length > 0 ? `## Under \`${conditions.join(' ')}\`\n\n` : '';
      return heading + declarationsOf(join(folder, file));
    });
    if (sections.length === 0) throw new Error(`Give ${title} a \`types\` condition.`);
    const conditions = `Export conditions: \`${Object.keys(target).join('`, `')}\`.`;
    const file = (name + subpath.slice(1)).replaceAll('/', '.');
    yield [file, title, [conditions, ...sections].join('\n\n')];
  }
  for (const [command, file] of Object.entries(manifest.bin ?? {})) {
    yield [`${name}.${command}`, manifest.name, await commandsOf(join(folder, file), [command])];
  }
}

/** Replaces `folder` with the reports, once all of them are made. */
async function writeReports(folder) {
  const style = { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' };
  const texts = new Map();
  for (const name of fs.readdirSync(join(root, 'packages'))) {
    if (!fs.existsSync(join(root, 'packages', name, 'package.json'))) continue;
    for await (const [file, title, body] of reportsOf(name)) {
      const text = `# ${title}\n\nWritten by \`npm run api\`. Do not edit.\n\n${body}`;
      texts.set(`${file}.md`, await format(text, style));
    }
  }
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  for (const [file, text] of texts) fs.writeFileSync(join(folder, file), text);
}

/** Prints how api/ differs from the build, and tells whether they agree. */
async function isCurrent() {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'confstack-api-'));
  try {
    await writeReports(join(cwd, 'built'));
    fs.mkdirSync(join(cwd, 'api'));
    if (fs.existsSync(api)) fs.cpSync(api, join(cwd, 'api'), { recursive: true });
    const args = ['--no-pager', 'diff', '--no-index', '--no-prefix', 'api', 'built'];
    const { status, error } = spawnSync('git', args, { cwd, stdio: 'inherit' });
    if (error) throw error;
    return status === 0;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

try {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  if (!check) await writeReports(api);
  else if (!(await isCurrent())) {
    throw new Error(
      '\nThe public API differs from api/. If you meant that, run `npm run api`, and commit api/ with a changeset.',
    );
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
