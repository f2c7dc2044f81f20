import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@confstack/test-support';
import { beforeEach, expect, it, vi } from 'vitest';
import { set } from './set.ts';
import { unset } from './unset.ts';

beforeEach(() => {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => notes.mockRestore();
});

/** `call` is `KEY=VALUE`, with `:TYPE` to force one, or `KEY` to unset, with ` -r` for all. */
function attempt(format, text: string, call: string) {
  const path = join(scratchFolder({ file: text }), 'file');
  const [key = '', value, type] = call.replace(' -r', '').split(/[=:]/);
  const options = { format, type: type as 'string', recursive: call.endsWith(' -r') };
  const done = value === undefined ? unset(path, key, options) : set(path, key, value, options);
  return { done, read: () => readFileSync(path, 'utf8') };
}

it.each([
  ['json', '{"a": 80 /* c */}', 'a=81', '{"a": 81 /* c */}'],
  ['json', '{"a": "80", "b": 80}', 'a=x', '{"a": "x", "b": 80}'],
  ['json', '{"a": "x"}', 'a=true', '{"a": "true"}'],
  ['json', '{"a": 80}', 'a=80:string', '{"a": "80"}'],
  ['json', '{"a": "80"}', 'a=80:number', '{"a": 80}'],
  ['json', '{"a": null}', 'a=5', '{"a": 5}'],
  ['json', '{"a": 1}', 'b=1.10', '{"a": 1, "b": "1.10"}'],
  ['json', '{"a": 1}', 'b[0]=true', '{"a": 1, "b": [true]}'],
  ['json', '{"a": [1, "2", 3]}', 'a[0]', '{"a": ["2", 3]}'],
  ['json', '{"a": ["1", 1, "1", 2]}', 'a[0]', '{"a": [1, "1", 2]}'],
  ['yaml', 'a: [true, "true", x]\n', 'a[0]', 'a: ["true", x]\n'],
  ['yaml', 'a: [true, "true", x]\n', 'a[1]', 'a: [true, x]\n'],
  ['json', '{"e": {".": {"a": "x"}}}', 'e...b=y', '{"e": {".": {"a": "x", "b": "y"}}}'],
  ['json', '{"a": {"b": 1}, "c": 2}', 'a -r', '{"c": 2}'],
  [
    'json',
    '{"a": 1, "A": 2, "B": 1E3, "c": "\\u00C9"}',
    'b=5',
    '{"a": 1, "A": 2, "B": 5, "c": "\\u00C9"}',
  ],
  [
    'yaml',
    '%YAML 1.2\n---\nA: &X "\\N"\nB: *X\nC: 1\n',
    'c=2',
    '%YAML 1.2\n---\nA: &X "\\N"\nB: *X\nC: 2\n',
  ],
  [
    'yaml',
    '%TAG !E! tag:yaml.org,2002:\n---\nA: !E!str X\nb: x\n',
    'b=z',
    '%TAG !E! tag:yaml.org,2002:\n---\nA: !E!str X\nb: z\n',
  ],
  ['yaml', 'a: 1.5 # c\n', 'a=1.10', 'a: 1.10 # c\n'],
  ['yaml', 'a: yes\n', 'a=false', 'a: false\n'],
  ['yaml', 'a: x\n', 'a=5', 'a: "5"\n'],
  ['yaml', 'a: [1, 2]\n', 'a[1]=5', 'a: [1, 5]\n'],
  [
    'ini',
    '[s]\n; c\nmax_connections = 1\n',
    's.max_connections=2',
    '[s]\n; c\nmax_connections = 2\n',
  ],
  ['ini', 'k=a\nk=b\n', 'k[0]=c', 'k=c\nk=b\n'],
  ['ini', 'k=a b\nk=c\n', 'k[1]', 'k=a b\n'],
  ['ini', 'k[]=a b\nk[]=c\n', 'k[1]', 'k[]=a b\n'],
  ['ini', 'k.$l=2\nk[0]=a\nk[1]=b\n', 'k[0]', 'k.$l=1\nk[0]=b\n'],
  ['json', '{"a": null, "b": 1}', 'a', '{"b": 1}'],
  ['json', '{"a": [null, {}, 1]}', 'a[0]', '{"a": [{}, 1]}'],
  ['json', '{"a": [{"b": 1}, {"b": 2}]}', 'a[0] -r', '{"a": [{"b": 2}]}'],
  ['yaml', 'a:\nb: 1\n', 'a', 'b: 1\n'],
  ['yaml', 'a:\n  - b: 1\n  - b: 2 # c\n', 'a[0] -r', 'a:\n  - b: 2 # c\n'],
  ['yaml', 'a: "yes"\n', 'a=x', 'a: "x"\n'],
  ['yaml', 'a: !Ref x\nb: 1\n', 'b=2', 'a: !Ref x\nb: 2\n'],
  ['yaml', 'a:\n  b: 1\n', 'a["x.io/y"]=z', 'a:\n  b: 1\n  x.io/y: z\n'],
  ['json', '{"A": {"b": 1}}', 'a["x.y"][0]=1', '{"A": {"b": 1, "x.y": [1]}}'],
  ['json', '{"a": {"b": 1}, "a.b": 2}', '["a.b"]=3', '{"a": {"b": 1}, "a.b": 3}'],
  ['json', '{"a": {"b": 1}, "a.b": 2}', 'a.b=3', '{"a": {"b": 3}, "a.b": 2}'],
  ['json', '{"a": {"b": 1, "c": 1}, "a.b": 2}', 'a.b', '{"a": {"c": 1}, "a.b": 2}'],
  ['json', '{"a": {"b": 1}, "a.b": 2}', '["a.b"]', '{"a": {"b": 1}}'],
  ['json', '{"a": 1, "A": 2}', '["a"]=3', '{"a": 3, "A": 2}'],
  ['json', '{"a": 1, "A": 2}', '["A"]', '{"a": 1}'],
  ['json', '{"\\\\.css$": "a"}', '\\.css$=b', '{"\\\\.css$": "b"}'],
  ['json5', "{a: 0x10, b: 'x'}", 'b=y', "{a: 0x10, b: 'y'}"],
  ['toml', '[a]\nb = 1 # c\n', 'a.b=2', '[a]\nb = 2 # c\n'],
  ['toml', '[a]\nb = 1\n', 'a.b=1:string', '[a]\nb = "1"\n'],
  ['toml', 'a = 2020-01-01\n', 'a=2021-02-03', 'a = 2021-02-03\n'],
  ['toml', '[a]\n', 'a["x.y"]=true', '[a]\n"x.y" = true\n'],
  ['toml', '[[a]]\nb = 1\n[[a]]\nb = 2\n', 'a[0] -r', '[[a]]\nb = 2\n'],
  ['env', 'http_proxy=a\nHTTP_PROXY=b\n', 'http_proxy', 'HTTP_PROXY=b\n'],
  ['env', 'A=1\nA_0=2\n', 'A=3', 'A=3\nA_0=2\n'],
])('in %s, %j after %s is %j', async (format, before, call, after) => {
  const { done, read } = attempt(format, before, call);
  await done;
  expect(read()).toBe(after);
});

it.each([
  ['json', '{"a": 80}', 'a=x', 'is a number'],
  ['json', '{"a": {"b": 1}}', 'a=1', 'is a section'],
  ['json', '{"a": {}}', 'a=1', 'is an empty section'],
  ['json', '{"a": []}', 'a=1', 'is a list'],
  ['json', '{"a": 1}', 'a.b=1', 'is a single value'],
  ['json', '{"a": 1}', 'b..c=1', 'an empty name'],
  ['yaml', 'a: 1\n', 'b.=1', 'an empty name'],
  ['json', '{"a": [1]}', 'a.0=1', 'give an index'],
  ['json', '{"a": [1]}', 'a[5]=1', 'the next is a[1]'],
  ['json', '{"a": [1]}', 'a', 'pass --recursive'],
  ['json', '{"a": [{"b": 1}, {"b": 2}]}', 'a[0]', 'pass --recursive'],
  ['json', '{"a": [1]}', 'a[1]', 'has no key a[1]'],
  ['json', '{"a": 1}', 'a["x.y"]=1', 'is a single value'],
  ['json', '{"a": {"x": {"y": 1}}}', 'a["x.y"]', 'did you mean a.x.y?'],
  ...['a."x.y"', 'a.x\\.y', "a['x.y']", 'a[x.y]', 'a["x.y', 'a."x"'].flatMap((key) => [
    ['yaml', 'a: {}\n', `${key}=1`, 'as a["x.y"]'],
    ['ini', '[a]\n', `${key}=1`, 'as a["x.y"]'],
  ]),
  ['toml', 'a = 1\n', 'a=x', 'is a number'],
  ['yaml', 'a: 1_000\n', 'a=x', 'is a number'],
  ['json', '{"a": 1, "A": 2}', 'a=3', 'a and A differ only in letter case'],
  ['json', '{"a": {"x": 1}, "A": {"y": 2}}', 'a -r', 'a and A differ'],
  ['yaml', 'e:\n  no_proxy: a\n  NO_PROXY: b\n', 'e.no_proxy', 'e.no_proxy and e.NO_PROXY differ'],
  ['yaml', 'a:\nA: 2\n', 'a=1', 'A and a differ'],
  ['yaml', 'a: yes\n', 'a=no', 'is a boolean'],
  ['yaml', 'a: 1\n---\na: 2\n', 'a=3', 'pick one with --document'],
  ['ini', 'k=a\nk=b\n', 'k=c', 'is a list'],
  ['ini', '[s]\na_b=1\n', 's.aB', 'did you mean s.a_b?'],
  ['xml', '<a b="1"/>', 'b=2', 'read-only'],
])('in %s, %j refuses %s and stays as it is', async (format, before, call, reason) => {
  const { done, read } = attempt(format, before, call);
  await expect(done).rejects.toThrow(reason);
  expect(read()).toBe(before);
});
