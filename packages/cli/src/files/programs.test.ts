import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasProgram, scratchFolder } from '@confstack/test-support';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { project } from '../command.fixture.ts';
import { get } from './get.ts';
import { set } from './set.ts';
import { unset } from './unset.ts';

const released = new URL('../../../../tests/released/4db929c/edited', import.meta.url);

beforeEach(() => {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => notes.mockRestore();
});

const fileWith = (name: string, text: string): string =>
  join(scratchFolder({ [name]: text }), name);

/** A copy of a file that the first release of the command edited. */
function releasedFile(name: string): string {
  const folder = scratchFolder();
  cpSync(released, folder, { recursive: true });
  return join(folder, name);
}

async function setAll(path: string, texts: Record<string, string>): Promise<void> {
  for (const [key, text] of Object.entries(texts)) await set(path, key, text, {});
}

/** The lines that a program prints. It must not complain. */
function linesOf(program: string, ...args: string[]): string[] {
  const env = { PATH: process.env.PATH, HOME: scratchFolder() };
  const { status, stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trimEnd().split('\n');
}

describe.skipIf(!hasProgram('git'))('git', () => {
  const read = (path: string) => linesOf('git', 'config', '--file', path, '--list').sort();
  const texts = {
    'alias.up': '!git fetch; git rebase',
    'core.editor': 'C:\\Tools\\ed.exe',
    'remote.origin.url': 'git@a.example:b.git',
    'user.name': 'Ann',
  };
  const lines = Object.entries(texts).map((pair) => pair.join('='));

  it('reads what was set', async () => {
    const path = fileWith('.gitconfig', '[core]\n\teditor = vi\n');
    await setAll(path, { ...texts, 'url["https://a.example/"].insteadOf': 'a:' });
    expect(read(path)).toEqual([...lines, 'url.https://a.example/.insteadof=a:'].sort());
  });

  it('reads a file of the first release once it is repaired', async () => {
    const path = releasedFile('.gitconfig');
    await setAll(path, texts);
    expect(read(path)).toEqual(lines);
  });

  it('keeps the other values of a repeated key', async () => {
    const path = fileWith('.gitconfig', '[a]\n\tb = x y\n\tb = 2\n\tb = 3\n');
    await setAll(path, { 'a.b[1]': 'p;q', 'a.b[3]': '4' });
    await unset(path, 'a.b[2]', {});
    expect(read(path)).toEqual(['a.b=4', 'a.b=p;q', 'a.b=x y']);
  });
});

describe.skipIf(!hasProgram('my_print_defaults', 'mariadb-client'))('MariaDB', () => {
  const read = (path: string) =>
    linesOf('my_print_defaults', `--defaults-file=${path}`, 'mysqld', 'client');

  it('gets no option outside a group, and reads a password with #', async () => {
    const { run, folder } = project({ 'my.cnf': '[mysqld]\nport = 3306 # default\n' });
    expect(await run(['set', 'my.cnf', 'port', '3307'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('mysqld.port'),
    });
    const path = join(folder, 'my.cnf');
    await setAll(path, { 'mysqld.port': '3307', 'client.password': 'p4ss#word' });
    expect(read(path)).toEqual(['--port=3307', '--password=p4ss#word']);
  });

  it('reads a file of the first release once it is repaired', async () => {
    const path = releasedFile('my.cnf');
    await unset(path, 'port', {});
    await setAll(path, { 'client.password': 'p4ss#word' });
    expect(read(path)).toEqual(['--port=3306', '--max_connections=200', '--password=p4ss#word']);
  });
});

describe.skipIf(!hasProgram('php', 'php-cli'))('PHP', () => {
  const texts = {
    memory_limit: '512M',
    'date.timezone': 'Europe/Oslo',
    docref_root: 'https://a.example/?a=1',
  };
  const script = Object.keys(texts).map((name) => `echo ini_get('${name}'), "\\n";`);

  it.each([
    ['what was set', () => fileWith('php.ini', '[PHP]\nmemory_limit = 128M\n[Date]\n')],
    ['a file of the first release once it is repaired', () => releasedFile('php.ini')],
  ])('reads %s', async (_, file) => {
    const path = file();
    await setAll(path, texts);
    expect(linesOf('php', '-n', '-c', path, '-r', script.join(''))).toEqual(Object.values(texts));
  });
});

describe.skipIf(!hasProgram('python3'))('configparser', () => {
  const script = `import configparser, json, sys
parser = configparser.RawConfigParser()
parser.read(sys.argv[1])
print(json.dumps({name: dict(parser[name]) for name in parser.sections()}))`;
  const read = (path: string) => JSON.parse(linesOf('python3', '-c', script, path)[0]!);

  it('finds no tail of a value of several lines', async () => {
    const path = fileWith('setup.cfg', '[options]\nneeds = rich\n  click>=8\nzip = no\n');
    await setAll(path, { 'options.needs': 'attrs' });
    expect(read(path)).toEqual({ options: { needs: 'attrs', zip: 'no' } });
  });

  it('finds a nested key of .aws/config changed in its place', async () => {
    const path = fileWith('.aws/config', '[default]\ns3 =\n  max_queue_size = 10\n');
    await setAll(path, { 'default.s3.max_queue_size': '20' });
    expect(read(path)).toEqual({ default: { s3: '\nmax_queue_size = 20' } });
  });
});

it.skipIf(!hasProgram('bash'))('bash reads what was set in a .env file', async () => {
  const path = fileWith('.env', 'PW=old#tail\nA="x"\n');
  await setAll(path, { PW: 'new', A: 'pa$word', B: 'a b' });
  const script = '. "$0"; printf "%s\\n" "$PW" "$A" "$B"';
  expect(linesOf('bash', '-c', script, path)).toEqual(['new', 'pa$word', 'a b']);
});

it.each([
  ['.editorconfig', '[*]\na = 2\n', '*.md.a', '[*]\na = 2\n\n[*.md]\na = 4\n'],
  ['a.service', '[Service]\nA=1 \\\n  b=2\n', 'Service.A', '[Service]\nA=4\n'],
  ['a.desktop', '[Desktop Entry]\nA[de]=1\n', 'Desktop Entry.A[de]', '[Desktop Entry]\nA[de]=4\n'],
])('%s is edited in the dialect that its name tells', async (name, before, key, after) => {
  const path = fileWith(name, before);
  await set(path, key, '4', {});
  expect(readFileSync(path, 'utf8')).toBe(after);
});

it('reaches the names with quotes that the first release made', async () => {
  const path = releasedFile('values.yaml');
  const printed = vi.spyOn(process.stdout, 'write').mockReturnValueOnce(true);
  await get(path, 'podAnnotations["prometheus.io/scrape"]', {});
  expect(printed).toHaveBeenCalledWith('true\n');
  printed.mockRestore();
  for (const key of ['podAnnotations["prometheus', 'labels."a', 'labels.c\\']) {
    await unset(path, key, { recursive: true });
  }
  expect(readFileSync(path, 'utf8')).not.toMatch(/["\\]:|prometheus/);
});
