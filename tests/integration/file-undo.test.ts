import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigurationBuilder,
  type IConfigStore,
  int,
  list,
  record,
  string,
  update,
} from '@confstack/core';
import { iniFile } from '@confstack/store-ini';
import { jsonFile } from '@confstack/store-json';
import { userSecrets } from '@confstack/store-secrets';
import { xmlFile } from '@confstack/store-xml';
import { yamlFile } from '@confstack/store-yaml';
import { scratchFolder } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';

const schema = {
  theme: string({ writable: true }),
  size: int({ writable: true }),
  tags: list(string(), { writable: true }),
  hosts: record({ port: int() }, { writable: true }),
};
const patch = { theme: 'blue', size: 2, tags: ['c'], hosts: { fresh: { port: 2 } } };

/** Writes `patch` to `store`, and has a second store refuse it after `meanwhile`. */
function refusedUpdate(store: IConfigStore, meanwhile = () => {}) {
  const refusing: IConfigStore = {
    canRead: true,
    canWrite: true,
    read: () => undefined,
    write() {},
    writeMany() {
      meanwhile();
      throw new Error('no room');
    },
  };
  const config = new ConfigurationBuilder(schema).use(store).use(refusing).build();
  return () => (expect(() => update(config, patch)).toThrow(), config);
}

describe.each([
  [
    jsonFile,
    '{\n  "theme": "light", // mine\n  "size": 1,\n  "tags": ["a", "b"],\n  "hosts": {"old": {"port": 1}}\n}\n',
  ],
  [yamlFile, 'theme: light # mine\nsize: 1\ntags:\n  - a\n  - b\nhosts:\n  old:\n    port: 1\n'],
  [iniFile, '; mine\ntheme = light\nsize = 1\ntags = a b\n[hosts]\nold.port = 1\n'],
])('a refused write to %o', (factory, text) => {
  function setUp() {
    const path = join(scratchFolder({ app: text }), 'app');
    const other = new ConfigurationBuilder(schema).use(factory(path)).build();
    return { path, other, saved: () => readFileSync(path, 'utf8') };
  }

  it('leaves exactly the text that another configuration saved unseen', () => {
    const { path, other, saved } = setUp();
    const attempt = refusedUpdate(factory(path));
    other.theme = 'dark';
    expect(attempt().theme).not.toBe('blue');
    expect(saved()).toBe(text.replace('light', 'dark'));
  });

  it('takes back only the keys that still hold what it wrote', () => {
    const { path, other, saved } = setUp();
    refusedUpdate(factory(path), () => (other.theme = 'dark'))();
    expect(saved()).toBe(text.replace('light', 'dark'));
  });

  it('leaves a list that has changed since whole', () => {
    const { path, other } = setUp();
    refusedUpdate(factory(path), () => (other.tags = ['c', 'd']))();
    const { theme, tags } = new ConfigurationBuilder(schema).use(factory(path)).build();
    expect([theme, tags]).toEqual(['light', ['c', 'd']]);
  });

  it('removes the file that it created, and keeps one that was empty', () => {
    const folder = scratchFolder({ empty: '' });
    for (const name of ['new', 'empty']) {
      refusedUpdate(factory(join(folder, name), { optional: true }))();
    }
    expect(['new', 'empty'].map((name) => existsSync(join(folder, name)))).toEqual([false, true]);
  });
});

it('leaves user secrets readable when their first write is taken back', () => {
  const directory = scratchFolder();
  const store = userSecrets('app', { directory, writable: true });
  let undo = () => {};
  store.writeMany!(
    [{ key: 'a', path: ['a'], text: 'x', type: 'string' }],
    (given) => (undo = given),
  );
  undo();
  expect(userSecrets('app', { directory }).keys!('')).toEqual([]);
});

it.each([
  [jsonFile, '{"a": 1}'],
  [xmlFile, '<c a="1"/>'],
])('%o announces its recovery once, though no key changed', (factory, text) => {
  const path = join(scratchFolder({ app: text }), 'app');
  const store = factory(path);
  store.prepare!([]);
  const events: unknown[] = [];
  store.subscribe!((event) => events.push(event));
  writeFileSync(path, '<{');
  expect(() => store.reload!()).toThrow();
  writeFileSync(path, text);
  void store.reload!();
  void store.reload!();
  expect(events).toEqual([{ keys: [] }]);
});
