import { describe, expect, it } from 'vitest';
import { hasTerminal, project } from '../command.fixture.ts';

const files = {
  'a.json': '{"db": {"password": "hunter2", "note": " a\\u001b\\n"}, "a": [1], "none": []}',
  'a.yaml': 'a: 1\n---\nenv:\n  - { name: DB_PASSWORD, value: hunter2 }\n',
  'dots.json': '{"a": {"b": 1}, "a.b": 2, "c.d": 3, "e[\\"f\\"]": 4}',
  'a.toml': '[a]\nb = [1]\n',
  'env.example': 'KEY=abc\nc2VjcmV0IQ==\n',
  'a.ini': new Uint8Array([0x61, 0x3d, 0xc4, 0xe0]),
  '.env.local': 'A_0=1\nA__B="x\nC=1"\n',
  'app.config':
    '<configuration><appSettings><add key="k" value="v"/></appSettings></configuration>',
  'plain.config': '<configuration><k>v</k></configuration>',
  'a.xml': '<?xml version="1.0"?><!-- <configuration> --><settings k="v"/>',
  'wrong.config': '<configuration><appsettings/></configuration>',
  'include.config': '<configuration><appSettings configSource="gone.config"/></configuration>',
};

it.each([
  ['get a.json db.note', ' a\x1b\n\n'],
  ['get a.ini a --encoding windows-1251', 'Да\n'],
  ['list a.json', 'db.password=***\ndb.note= a\\u001b\\n\na[0]=1\nnone=[]\n'],
  ['list a.json db.password --reveal', 'db.password=hunter2\n'],
  ['list a.yaml --document 1', 'env[0].name=DB_PASSWORD\nenv[0].value=***\n'],
  ['list .env.local', 'A_0=1\nA__B=x\\nC=1\n'],
  ['list env.example', 'KEY=***\n***=***\n'],
  ['list dots.json', 'a.b=1\n["a.b"]=2\nc.d=3\n["e[\\"f\\"]"]=4\n'],
  ['get dots.json ["e[\\"f\\"]"]', '4\n'],
  ['list a.toml', 'a.b[0]=1\n'],
  ['list app.config', 'k=v\n'],
  ['list plain.config', 'k=v\n'],
  ['list a.xml', 'k=v\n'],
])('%s prints its data', async (call, stdout) => {
  expect(await project(files).run(call.split(' '))).toMatchObject({ code: 0, stdout });
});

it.each([
  ['get a.json a[0]', { key: 'a[0]', value: '1', source: 'a.json:1' }],
  [
    'list a.json db.password',
    [{ key: 'db.password', value: '***', source: 'a.json:1', masked: true }],
  ],
])('%s prints JSON', async (call, data) => {
  expect(JSON.parse((await project(files).run([...call.split(' '), '--json'])).stdout)).toEqual(
    data,
  );
});

it.each([
  ['get a.json b', 1, 'has no key b'],
  ['get a.json db', 1, 'is a section of 2 keys'],
  ['unset b.ini a', 1, 'does not exist; check its path'],
  ['list a.ini', 1, "set --encoding to the file's own, such as --encoding windows-1251"],
  ['list a.yaml --document 5', 1, 'change --document'],
  ['list wrong.config', 1, 'write <appSettings>'],
  ['list include.config', 1, 'gone.config, which does not exist'],
  ['get a.json b=x', 2, 'give the name alone'],
  ['secrets list --project a.json/x', 2, 'a folder that exists'],
  ['generate a.json/x.ts --interface X', 2, 'file that exists'],
  ['check --config a.json/x.ts', 1, 'there is no file a.json/x.ts'],
  ['list a.txt', 2, '--format'],
  ['set a.json b --help', 2, 'put -- before'],
])('%s exits with %i', async (call, code, advice) => {
  const stderr = expect.stringContaining(advice);
  expect(await project(files).run(call.split(' '))).toEqual({ code, stdout: '', stderr });
});

it('does not pass off the value of HTTP_PROXY as that of http_proxy', async () => {
  const { run } = project({ 'a.yaml': 'http_proxy: a\nHTTP_PROXY: b\nport: 1\n' });
  expect(await run(['get', 'a.yaml', 'http_proxy'])).toMatchObject({ code: 1, stdout: '' });
  expect((await run(['list', 'a.yaml'])).stderr).toBe(
    'warning: http_proxy and HTTP_PROXY differ only in letter case, and only the last value is shown\n',
  );
  expect(await run(['list', 'a.yaml', 'port'])).toEqual({
    code: 0,
    stdout: 'port=1\n',
    stderr: '',
  });
});

it('does not advise an option that only the library has', async () => {
  const { stderr } = await project({ 'a.ini': ';'.repeat(2 ** 24 + 1) }).run(['list', 'a.ini']);
  expect(stderr).toMatch(/^error: the file is too large for this command; use an editor/);
});

it('creates a file, and takes values that start with a dash', async () => {
  const { run, read } = project();
  await run(['set', 'new', 'a', '-5', '--format', 'yaml']);
  await run(['set', '--format=yaml', 'new', 'b', '--x']);
  await run(['set', '--format', 'yaml', 'new', 'c', '--', '--type']);
  expect(read('new')).toBe('a: -5\nb: "--x"\nc: "--type"\n');
});

describe.skipIf(!hasTerminal)('on a terminal', () => {
  it('get escapes what the terminal would obey', () => {
    expect(project(files).inTerminal(['get', 'a.json', 'db.note']).screen).toBe(' a\\u001b\n\n');
  });
});
