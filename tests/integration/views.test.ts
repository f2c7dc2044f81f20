// Sections, bindings and getters over real stores, and over wrappers of those.
import {
  ConfigurationBuilder,
  getter,
  int,
  record,
  section,
  snapshot,
  string,
  type IConfigStore,
  type Schema,
  type Section,
} from '@confstack/core';
import { jsonString } from '@confstack/store-json';
import { memoryStore } from '@confstack/store-memory';
import { thrownBy } from '@confstack/test-support';
import { describe, expect, it, vi } from 'vitest';
import { stack, type Sources } from './stack.fixture.ts';

const over = <S extends Schema>(schema: S, store: IConfigStore) =>
  new ConfigurationBuilder(schema).use(store).build();

function treeOf(parent: Section): unknown {
  const children = parent.children().map((child) => [child.key, treeOf(child)]);
  return children.length ? Object.fromEntries(children) : parent.value;
}

describe('a list that no schema declares', () => {
  const json = '{ "dbs": [{ "host": "a" }, { "host": "b" }], "tags": ["x", "y"] }';

  it.each<[Sources, string, unknown]>([
    [{ args: ['--dbs:1:host=n'] }, 'dbs', { 0: { host: 'a' }, 1: { host: 'n' } }],
    [{ args: ['--tags:1=n'] }, 'tags', { 0: 'x', 1: 'n' }],
    [{ env: { APP_DBS: 'word' } }, 'dbs', { 0: { host: 'a' }, 1: { host: 'b' } }],
  ])('keeps its other elements under %j', (sources, key, expected) => {
    expect(treeOf(section(stack({ ...sources, json }).open({}), key))).toEqual(expected);
  });

  it('gives back an element that was set past its length', () => {
    const tags = section(over({}, memoryStore({ tags: ['x'] })), 'tags');
    tags.set('1', 'y');
    expect(treeOf(tags)).toEqual({ 0: 'x', 1: 'y' });
  });
});

it('splits a key with colons at the root of a file, as .NET does', () => {
  const store = jsonString('{ "Movies:Key": "k", "Movies:Url": "u", "ports": { "a:80": "p" } }');
  expect(treeOf(section(over({}, store)))).toEqual({
    Movies: { Key: 'k', Url: 'u' },
    ports: { 'a:80': 'p' },
  });
});

it('fills a name from a variable in capitals also for a getter', () => {
  const sources = stack({
    env: { APP_DB__EU_WEST__HOST: 'high' },
    json: '{ "db": { "eu-west": { "host": "low" } } }',
  });
  expect(sources.open({ getDb: getter(string()) }).getDb('eu-west', 'host')).toBe('high');
});

it('reads one entry of a record through a section without listing the others', () => {
  const store = memoryStore({ db: { a: { host: '1' }, b: { host: '2' } } });
  const config = over({ db: record({ host: string() }) }, store);
  const listing = vi.spyOn(store, 'entriesAt');
  expect(section(config).get('db.a.host')).toBe('1');
  expect(listing).not.toHaveBeenCalledWith('db');
});

describe('a declared secret stays one for a field that does not say so', () => {
  const open = () =>
    section(over({ db: { pin: string({ secret: true }) } }, memoryStore({ 'db.pin': 'hunter2' })));

  it.each<[string, (root: Section) => unknown]>([
    ['read', (root) => root.section('db').read({ pin: int() })],
    ['bind', (root) => root.bind({ db: { pin: int() } })],
    ['get', (root) => root.get('db', record(int()))],
  ])('in an error of %s', (_, read) => {
    expect(thrownBy(() => read(open())).message).toContain('the secret is not a whole number');
  });

  it('in a binding that is printed', () => {
    const bound = open().section('db').bind({ pin: string() });
    expect([bound.pin, JSON.stringify(bound)]).toEqual(['hunter2', '{"pin":"***"}']);
  });
});

describe('a wrapper that spreads a store', () => {
  it('shows no entry that its keys leave out', () => {
    const inner = jsonString('{ "db": { "a": { "host": "1" }, "hidden": { "host": "2" } } }');
    const config = over(
      { db: record({ host: string() }) },
      {
        ...inner,
        read: (key) => (key.includes('hidden') ? null : inner.read(key)),
        keys: (prefix) => inner.keys!(prefix).filter((rest) => !(prefix + rest).includes('hidden')),
      },
    );
    expect(snapshot(config)).toEqual({ db: { a: { host: '1' } } });
  });

  it('gives no text that has not passed its read', () => {
    const inner = jsonString('{ "vars": { "A": "raw", "a": "raw too", "b": "raw" } }');
    const read = (key: string) => inner.read(key) && 'opened';
    const { vars } = over({ vars: record(string()) }, { ...inner, read });
    expect([vars.A, vars.a, vars.b]).toEqual(['opened', 'opened', 'opened']);
  });
});
