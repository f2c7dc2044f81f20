import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '@confstack/test-support';
import { expect, it } from 'vitest';

const MiB = 2 ** 20;
const built = (name: string) => new URL(`../../packages/${name}/dist/index.js`, import.meta.url);
const factories = {
  json: ['store-json', 'jsonFile'],
  yaml: ['store-yaml', 'yamlFile'],
  toml: ['store-toml', 'tomlFile'],
  ini: ['store-ini', 'iniFile'],
  env: ['store-dotenv', 'dotenvFile'],
  xml: ['store-xml', 'xmlFile'],
} as const;
type Format = keyof typeof factories;

const times = (count: number, line: (name: string) => string) =>
  Array.from({ length: count }, (_, index) => line(`k${index.toString(36)}`)).join('');
/** As many short lines as make `size` characters. */
const filling = (size: number, line: (name: string) => string) =>
  times(Math.floor(size / line('kzzzz').length), line);

/** What a process with a heap of 512 MB reads as the setting `x` of `text`, or its error's code. */
async function read(format: Format, text: string, field = 'int()'): Promise<string> {
  const path = join(scratchFolder({ app: text }), 'app');
  const [name, factory] = factories[format];
  const program = `
    import { ConfigurationBuilder, int, list } from '${built('core')}';
    import { ${factory} as open } from '${built(name)}';
    try {
      console.log(new ConfigurationBuilder({ x: ${field} }).use(open(${JSON.stringify(path)})).build().x);
    } catch (error) {
      console.log(error.code, error.message);
    }`;
  const flags = ['--max-old-space-size=512', '--input-type=module', '--eval', program];
  return (await promisify(execFile)(process.execPath, flags, { timeout: 110_000 })).stdout.trim();
}

const longName = 'n'.repeat(50_000);

// prettier-ignore
it.each<[string, Format, () => string]>([
  ['10,000 aliases of a long text', 'yaml', () => `a: &a ${'t'.repeat(90_000)}\nb: [${'*a, '.repeat(10_000)}]`],
  ['2 MiB of elements', 'json', () => `{"a":[${'0,'.repeat(MiB)}0]}`],
  ['15 MiB of empty arrays', 'json', () => `{"a":[${'[],'.repeat(5 * MiB)}0]}`],
  ['2 MiB of elements', 'yaml', () => `a: [${'0,'.repeat(MiB)}0]`],
  ['7.5 MiB of keys', 'yaml', () => filling(7.5 * MiB, (name) => `${name}: 1\n`)],
  ['15 MiB of comments', 'yaml', () => '#\n'.repeat(7.5 * MiB)],
  ['4 MiB of documents', 'yaml', () => '---\n'.repeat(MiB)],
  ['a long name with 20,000 members', 'json', () => `{"${longName}":{${times(20_000, (name) => `"${name}":1,`)}}}`],
  ['a long name with 20,000 members', 'yaml', () => `? ${longName}\n:\n${times(20_000, (name) => `  ${name}: 1\n`)}`],
  ['2 MiB of elements', 'toml', () => `a = [${'0,'.repeat(MiB)}0]`],
  ['15 MiB of comments', 'toml', () => '#\n'.repeat(7.5 * MiB)],
  ['a long name with 20,000 members', 'toml', () => `[${longName}]\n${times(20_000, (name) => `${name}=1\n`)}`],
  ['a key of 2 MiB', 'json', () => `{"${'n'.repeat(2 * MiB)}":1}`],
  ['a long name with 20,000 members', 'ini', () => `[${longName}]\n${times(20_000, (name) => `${name}=1\n`)}`],
  ['15 MiB of short entries', 'ini', () => filling(15 * MiB, (name) => `${name}=1\n`)],
  ['15 MiB of short entries', 'env', () => filling(15 * MiB, (name) => `${name}=1\n`)],
  ['15 MiB of short entries', 'xml', () => `<a>${filling(15 * MiB, (name) => `<${name}/>`)}</a>`],
])('refuses %s in %s before memory runs out', async (_, format, text) => {
  expect(await read(format, text())).toMatch(/^FILE_TOO_LARGE .*app:\d+/s);
}, 120_000);

// prettier-ignore
it.each<[string, Format, () => string]>([
  ['as many keys as there may be', 'json', () => `{${times(499_999, (name) => `"${name}":1,`)}"x":7}`],
  ['100,000 keys with comments', 'yaml', () => `a:\n${times(100_000, (name) => `  ${name}: 1 # c\n`)}x: 7`],
  ['80,000 keys', 'toml', () => `${times(80_000, (name) => `${name} = 1\n`)}x = 7`],
  ['a line of 5 MB', 'json', () => `{"a":"${'t'.repeat(5e6)}","x":7}`],
  ['a line of 5 MB', 'yaml', () => `a: "${'t'.repeat(5e6)}"\nx: 7`],
])('opens %s in %s', async (_, format, text) => {
  expect(await read(format, text())).toBe('7');
}, 120_000);

it('refuses nested lists whose lengths add up to too many elements', async () => {
  const levels = Array.from({ length: 20 }, (_, depth) => `x${'[0]'.repeat(depth)}.$l=100000\n`);
  const field = `${'list('.repeat(20)}{ n: int() }${')'.repeat(20)}`;
  expect(await read('ini', levels.join(''), field)).toContain('at most 500000 elements in all');
}, 120_000);
