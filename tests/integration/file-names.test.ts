import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigurationBuilder,
  type IConfigStore,
  int,
  list,
  record,
  section,
  snapshot,
  string,
  update,
} from '@confstack/core';
import { directoryStore } from '@confstack/store-file';
import { iniFile, iniString } from '@confstack/store-ini';
import { jsonFile, jsonString } from '@confstack/store-json';
import { appConfig, xmlFile } from '@confstack/store-xml';
import { yamlFile, yamlString } from '@confstack/store-yaml';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';

const build = (schema: any, store: IConfigStore): any =>
  new ConfigurationBuilder(schema).use(store).build();
const fileOf = (text: string) => join(scratchFolder({ app: text }), 'app');

function open(factory: (path: string) => IConfigStore, text: string, item: any) {
  const path = fileOf(text);
  const again = () => build({ r: record(item, { writable: true }) }, factory(path));
  return {
    config: again(),
    reread: () => (snapshot(again()) as any).r,
    saved: () => readFileSync(path, 'utf8'),
  };
}

describe.each([
  [jsonFile, '{"R": {"HTTP_PROXY": "aa", /* note */ "http_proxy": "bb"}}'],
  [jsonFile, '{"r:HTTP_PROXY": "aa", "r:http_proxy": "bb"}'],
  [yamlFile, 'R:\n  HTTP_PROXY: aa # note\n  http_proxy: bb\n'],
  [iniFile, '[R]\nHTTP_PROXY = aa\n; note\nhttp_proxy = bb\n'],
])('names that differ only in letter case: %o, %j', (factory, text) => {
  const both: Record<string, string> = { HTTP_PROXY: 'aa', http_proxy: 'bb' };

  it.each(Object.keys(both))('a write to %s changes its own value alone', (name) => {
    const { config, saved } = open(factory, text, string());
    expect({ ...config.r }).toEqual(both);
    update(config, { r: { [name]: 'cc' } });
    expect(saved()).toBe(text.replace(both[name]!, 'cc'));
    expect({ ...config.r }).toEqual({ ...both, [name]: 'cc' });
  });

  it.each([
    { HTTP_PROXY: 'aa' },
    { http_proxy: 'bb' },
    { HTTP_PROXY: 'bb', http_proxy: 'aa', other: 'x' },
    {},
  ])('the record is replaced by %j', (value) => {
    const { config, reread } = open(factory, text, string());
    config.r = value;
    expect([{ ...config.r }, reread()]).toEqual([value, value]);
  });
});

describe.each([
  [jsonFile, '{"r": {"A": {"host": "x", "max_conn": 1}, "a": {"host": "y"}}}'],
  [yamlFile, 'r:\n  A:\n    host: x\n    max_conn: 1\n  a:\n    host: y\n'],
  [iniFile, '[r.A]\nhost=x\nmax_conn=1\n[r.a]\nhost=y\n'],
])('twins that are groups: %o', (factory, text) => {
  const item = { host: string(), maxConn: int(), port: int() };
  const A = { host: 'x', maxConn: 1, port: 0 };
  const a = { host: 'y', maxConn: 0, port: 0 };

  it.each([
    ['A', { port: 5 }],
    ['A', { maxConn: 5 }],
    ['a', { maxConn: 5 }],
  ] as const)('%s alone gets %j', (name, patch) => {
    const { config, reread } = open(factory, text, item);
    update(config, { r: { [name]: patch } });
    expect(reread()).toEqual({ A, a, [name]: { ...{ A, a }[name], ...patch } });
  });

  it.each([{ A }, { a }, { A: a, a: A }])('the record is replaced by %j', (value) => {
    const { config, reread } = open(factory, text, item);
    config.r = value;
    expect(reread()).toEqual(value);
  });
});

describe.each([jsonFile, yamlFile])('names with dots: %o', (factory) => {
  const [records, lists] = [record(string()), list(string())];
  const crossed = { 'a.b': { c: '1' }, a: { 'b.c': '2' } };

  it.each([
    [string(), { a: '1', 'a.b': '2' }, { 'a.b': '2' }],
    [string(), { a: '1', 'a.b': '2' }, { a: '3' }],
    [records, {}, { 'a.example': { k: '1' } }],
    [records, { 'a.example.org': { k: '1' } }, { 'a.example': { k: '2' } }],
    [records, crossed, { a: crossed.a }],
    [records, crossed, { 'a.b': crossed['a.b'] }],
    [records, crossed, { 'a.b': { c: '2' }, a: { 'b.c': '1' } }],
    [records, { 'a.b': { c: '1' } }, { 'a.b': { c: '1' }, a: { b: '2' } }],
    [lists, { a: ['x', 'y'], A: ['z'] }, { a: ['x'], A: ['z', 'w'] }],
    [lists, { a: ['x'], 'a.b': ['y'] }, { a: ['z'], 'a.b': ['y'] }],
  ])('case %#: a record is read as it is, and replaced', (item, old, value) => {
    const { config, reread } = open(factory, JSON.stringify({ r: old }), item);
    expect(reread()).toEqual(old);
    config.r = value;
    expect(reread()).toEqual(value);
  });

  it.each([
    { 'a.b': { c: '3' } },
    { a: { 'b.c': '3' } },
    { a: { b: '3' } },
    { 'a.b.c': { d: '3' } },
  ])('merging %j leaves the names that join to the same key', (patch) => {
    const { config, reread } = open(factory, JSON.stringify({ r: crossed }), records);
    update(config, { r: patch });
    const [[name, members]] = Object.entries(patch) as [[string, object]];
    expect(reread()).toEqual({ ...crossed, [name]: { ...(crossed as any)[name], ...members } });
  });
});

it('a write reaches one twin in a record of records', () => {
  const { config, reread } = open(jsonFile, '{"r": {"x": {"A": 1, "a": 2}}}', record(int()));
  update(config, { r: { x: { A: 3 } } });
  expect(reread()).toEqual({ x: { A: 3, a: 2 } });
});

it.each([
  ['A=x\na=y z', { A: ['x'], a: ['y', 'z'] }],
  ['A=x\na=z\nA=y', { A: ['x', 'y'], a: ['z'] }],
  ['A=1\nA=2\nA=3\na=4\na=5', { A: ['1', '2', '3'], a: ['4', '5'] }],
])('twins in INI are no repeats of one key: %j', (lines, lists) =>
  expect(open(iniFile, `[r]\n${lines}`, list(string())).reread()).toEqual(lists),
);

describe('shapes', () => {
  const server = { host: string(), port: int({ default: 80 }) };

  it.each([
    () => jsonString('{"Servers": [{"Host": "a"}, {"Host": "b"}]}'),
    () => yamlString('Servers:\n- Host: a\n- Host: b\n'),
    () => xmlFile(fileOf('<c><Servers Host="a"/><Servers Host="b"/></c>')),
  ])('a binding to an element gives defaults for what it lacks: %s', (store) => {
    const children = section(build({}, store()), 'Servers').children();
    expect(children.map((child) => ({ ...child.bind(server) }))).toEqual([
      { host: 'a', port: 80 },
      { host: 'b', port: 80 },
    ]);
  });

  it.each([
    (text: string) => jsonString(JSON.stringify({ db: text, r: text })),
    (text: string) => yamlString(`db: '${text}'\nr: '${text}'`),
    (text: string) => xmlFile(fileOf(`<c><db>${text}</db><r>${text}</r></c>`)),
  ])('a JSON object as text stands for a group or record, and no other text does: %s', (store) => {
    const schema = { db: server, r: record(string()) };
    expect(snapshot(build(schema, store('{"host":"x"}')))).toEqual({
      db: { host: 'x', port: 80 },
      r: { host: 'x' },
    });
    expect(thrownBy(() => build(schema, store('{host')))).toMatchObject({ code: 'WRONG_SHAPE' });
  });
});

describe('an empty value beside a real one in another spelling', () => {
  it.each([
    () => iniString('maxConnections=\nmax_connections=5'),
    () => iniString('MAXCONNECTIONS=5\nmaxConnections='),
    () => jsonString('{"max_connections": 5, "max-connections": " "}'),
    () => xmlFile(fileOf('<c><maxConnections/><max_connections>5</max_connections></c>')),
    () => directoryStore(scratchFolder({ maxConnections: '', max_connections: '5' })),
  ])('does not hide it from a number: %s', (store) =>
    expect(build({ maxConnections: int() }, store()).maxConnections).toBe(5),
  );

  it('is the value of a string', () =>
    expect(build({ aB: string() }, iniString('aB=\na_b=x')).aB).toBe(''));

  it('takes it along when it is written', () => {
    const store = iniFile(fileOf('aB=1\na_b=2\n'));
    const config = build({ aB: int({ default: 9 }) }, store);
    store.write('aB', '');
    expect(config.aB).toBe(9);
  });
});

it.each([
  [iniFile('none.ini'), '[db] url'],
  [jsonFile('none.json'), 'db.url'],
  [xmlFile('none.xml'), '<db><url>'],
  [appConfig('none.config'), '<add key="db.url">'],
  [directoryStore('none'), 'db__url'],
])('case %#: a store names a key as its format writes it, with no file to read', (store, name) =>
  expect(store.namesFor!('db.url')).toEqual([{ kind: 'key', name }]),
);

it('gives each YAML value the kind that YAML 1.2 does', () => {
  const store = yamlString('x: [1, "1", 0x1F, yes, True, !!str 1, !!int "1", ~]');
  expect(
    store.entriesAt!('x')
      .map(({ kind }) => kind)
      .join(' '),
  ).toBe('list number text number text boolean text number null');
});

it('warns of an option that iniString does not know', () =>
  expect(iniString('', { dialekt: 'npm' } as never).warningsFor!()).toMatchObject([
    { code: 'UNKNOWN_OPTION', message: expect.stringContaining('write dialect') },
  ]));
