import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describeStore } from '@confstack/testkit';
import { describe, expect, it } from 'vitest';
import { fileStore, textStore } from '../index.ts';
import { lineFormat, linesOf, open } from '../line-format.fixture.ts';

const textOf = (entries) =>
  Object.entries<string>(entries)
    .map(([key, text]) => `${linesOf([key], { kind: 'single', text, type: 'string' })}\n`)
    .join('');
const fileOf = (content) => join(scratchFolder({ app: content }), 'app');

for (const watch of [false, true])
  describeStore(
    `fileStore with watch: ${watch}`,
    { describe, it },
    {
      expects: ['entriesAt', 'namesFor', 'undoWith'],
      create: (entries) => fileStore(fileOf(textOf(entries)), lineFormat, { watch }),
      reopen: (store) => fileStore(store.name, lineFormat),
      changeOutside: (store, key, text) => fileStore(store.name, lineFormat).write(key, text),
    },
  );
describeStore(
  'textStore',
  { describe, it },
  {
    expects: ['entriesAt', 'namesFor'],
    create: (entries) => textStore(textOf(entries), lineFormat),
  },
);

describe('opening', () => {
  it('remembers a failure for reads, and tries again on prepare', () => {
    const path = join(scratchFolder(), 'app');
    const store = fileStore(path, lineFormat);
    expect(thrownBy(() => store.prepare([]))).toMatchObject({
      code: 'FILE_NOT_FOUND',
      problems: [{ source: path }],
    });
    fs.writeFileSync(path, 'a=1\n');
    expect(thrownBy(() => store.read('a')).code).toBe('FILE_NOT_FOUND');
    store.prepare([]);
    expect(store.read('a')).toBe('1');
  });

  it.each([
    ['FILE_TOO_LARGE', 'a=123456789', { maxBytes: 10 }],
    ['FILE_UNREADABLE', new Uint8Array([97, 61, 0xff]), { encoding: 'utf-8' }],
    ['SYNTAX_ERROR', `${'a.'.repeat(100)}a=1`, {}],
  ])('refuses with %s', (code, content, options) => {
    expect(thrownBy(() => fileStore(fileOf(content), lineFormat, options).read('a')).code).toBe(
      code,
    );
  });

  it('refuses a folder, unless the file is optional and holds no secrets', () => {
    const folder = scratchFolder({ 'bin/python': '' });
    expect(() => fileStore(folder, lineFormat).read('a')).toThrow('it is a folder');
    const secrets = fileStore(folder, { ...lineFormat, secret: true }, { optional: true });
    expect(() => secrets.read('a')).toThrow('it is a folder');
    const store = fileStore(folder, lineFormat, { optional: true });
    expect(store.keys('')).toEqual([]);
    expect(thrownBy(() => store.write('a', '1')).code).toBe('FILE_UNWRITABLE');
  });

  it.each(['\n', '\r\n', '\r'])('gives line and column where lines end in %j', (eol) => {
    expect(() => textStore(`a=1${eol}bad`, lineFormat, { name: 'x' }).read('a')).toThrow('(x:2:4)');
  });

  it.each([
    ['', {}],
    [new URL('data:,a'), {}],
    ['a', { maxBytes: NaN }],
    ['a', { optional: 'yes' }],
    ['a', { watch: 1 }],
    ['a', { encoding: 8 }],
    ['a', null],
  ])('refuses the arguments %s, %j', (path, options) => {
    expect(thrownBy(() => fileStore(path, lineFormat, options)).code).toBe('INVALID_ARGUMENT');
  });

  it('refuses a misspelt option by its name', () => {
    const error = thrownBy(() => fileStore('a', lineFormat, { wacth: true }));
    expect(error.code).toBe('INVALID_ARGUMENT');
    expect(error.message).toMatch(/^wacth is not an option.* watch,/);
  });

  it('is secret if its format is', () => {
    expect(fileStore('a', { ...lineFormat, secret: true }).secret).toBe(true);
    expect(fileStore('a', lineFormat).secret).toBeUndefined();
  });

  it('shows no value when logged', () => {
    expect(inspect(open('a=hunter2;').store, { depth: 9, showHidden: true })).not.toContain(
      'hunter2',
    );
  });
});

describe('saving', () => {
  it('creates an optional file and its folders', () => {
    const path = join(scratchFolder(), 'a b', 'app');
    fileStore(pathToFileURL(path), lineFormat, { optional: true }).write('a', '1');
    expect(fs.readFileSync(path, 'utf8')).toBe('a=1\n');
  });

  it('keeps the byte-order mark, line ends, mode and symbolic link', () => {
    const path = fileOf('\uFEFFa=1\r\n');
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, `${path}-link`);
    fileStore(`${path}-link`, lineFormat).write('b', '2');
    expect(fs.readFileSync(path, 'utf8')).toBe('\uFEFFa=1\r\nb=2\r\n');
    expect(fs.statSync(path).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(join(path, '..')).sort()).toEqual(['app', 'app-link']);
  });

  it("keeps and announces another writer's change", () => {
    const { store, path, events, saved } = open('a=1;b=1;');
    fs.writeFileSync(path, 'a=1\nb=2\n');
    store.write('a', '3');
    expect([saved(), events]).toEqual(['a=3;b=2;', [['a', 'b']]]);
  });

  it('keeps the old data, and the file, when the file no longer parses', () => {
    const { store, path, saved } = open('a=1;');
    fs.writeFileSync(path, 'broken');
    expect(thrownBy(() => store.reload()).code).toBe('SYNTAX_ERROR');
    expect(thrownBy(() => store.write('a', '2')).code).toBe('SYNTAX_ERROR');
    expect([store.read('a'), saved()]).toEqual(['1', 'broken']);
  });

  it('refuses half a character', () => {
    const { store, saved } = open('a=1;');
    expect(thrownBy(() => store.write('a', '\ud800')).code).toBe('CANNOT_STORE');
    expect([store.read('a'), saved()]).toEqual(['1', 'a=1;']);
  });
});
