import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  ConfigurationBuilder,
  field,
  type IConfigStore,
  list,
  readOnly,
  record,
  type Schema,
} from '@confstack/core';
import { dotenvFile } from '@confstack/store-dotenv';
import { envStore } from '@confstack/store-env';
import { directoryStore, path } from '@confstack/store-file';
import { jsonFile, jsonString } from '@confstack/store-json';
import { appConfig } from '@confstack/store-xml';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';

const build = <S extends Schema>(schema: S, store: IConfigStore) =>
  new ConfigurationBuilder(schema).use(store).build();
const pathOf = (text: string) => build({ at: path() }, envStore({ env: { AT: text } })).at;

it('a relative path starts at its file, also in lists, records and JSON text', () => {
  const folder = scratchFolder({
    'app.json': '{"a": "x", "b": ["../y"], "c": {"n": "z"}}',
    '.env': 'A=x\nB=../y\nC={"n": "z"}',
    a: 'x\n',
    b: '../y',
    c__n: 'z',
  });
  const schema = { a: path(), b: list(path()), c: record(path()) };
  const stores = [
    readOnly(jsonFile(join(folder, 'app.json'))),
    dotenvFile(join(folder, '.env')),
    directoryStore(folder),
  ];
  for (const { a, b, c } of stores.map((store) => build(schema, store))) {
    expect([a, ...b, c.n]).toEqual(['x', '../y', 'z'].map((each) => join(folder, each)));
  }
});

it('a path in an included file starts at that file', () => {
  const other = scratchFolder({
    'more.config': '<appSettings><add key="b" value="y"/></appSettings>',
  });
  const folder = scratchFolder({
    'app.config': `<configuration><appSettings file="${join(other, 'more.config')}"><add key="a" value="x"/></appSettings></configuration>`,
  });
  const { a, b } = build({ a: path(), b: path() }, appConfig(join(folder, 'app.config')));
  expect([a, b]).toEqual([join(folder, 'x'), join(other, 'y')]);
});

it('a path from no file starts at the working folder, and ~ at the home folder', () => {
  const { a, b } = build({ a: path(), b: path({ default: 'y' }) }, jsonString('{"a": "x"}'));
  expect([a, b, pathOf('z')]).toEqual(['x', 'y', 'z'].map((each) => resolve(each)));
  expect(['~', '~/x', ''].map(pathOf)).toEqual([homedir(), join(homedir(), 'x'), null]);
});

it('an assigned path reads back as the same place', () => {
  const store = jsonFile(join(scratchFolder(), 'app.json'), { optional: true });
  build({ at: path({ writable: true }) }, store).at = 'x';
  expect(store.read('at')).toBe(resolve('x'));
});

it.each(['~root/x', 's3://bucket/x', 'a\0b'])('%j is refused as a path', (text) => {
  expect(thrownBy(() => pathOf(text)).problems).toMatchObject([{ key: 'at', source: 'AT' }]);
});

it('an unknown option of path() is an error', () => {
  expect(() => build({ at: path({ defualt: 'x' } as never) }, jsonString('{}'))).toThrow('path()');
});

it('parse gets the text and nothing else', () => {
  const store = jsonFile(join(scratchFolder({ 'app.json': '{"n": "10"}' }), 'app.json'));
  const parse = (...given: unknown[]) => given.length;
  expect(build({ n: field({ type: 'count', parse, format: String }) }, store).n).toBe(1);
});
