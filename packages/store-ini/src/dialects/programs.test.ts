import { readFileSync } from 'node:fs';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { type IniDialect, iniDialectOf, iniString } from '../index.ts';
import { change, contents, opened } from '../ini.fixture.ts';

const aws = '[default]\ns3 =\n    a = 1\nregion = x\n';

it.each<[IniDialect, string, object]>([
  ['python', aws, { 'default.s3.a': '1', 'default.region': 'x' }],
  ['python', '[tox]\nsetenv =\n  A = 1', { 'tox.setenv': 'A = 1' }],
  ['git', '[one]\nk=a\n  [two]\n  k=b', { 'one.k': 'a', 'two.k': 'b' }],
  [
    'php',
    '[PHP]\na=Off\nb=E_ALL & ~E_NOTICE\n[PATH=/w]\na=1',
    { a: 'Off', b: 'E_ALL & ~E_NOTICE', 'PATH=/w.a': '1' },
  ],
  [
    'systemd',
    '[S]\nA=a \\\n# no\n -b=c\nB="x" ; y\\\\\nC=',
    { 'S.A': 'a   -b=c', 'S.B': '"x" ; y\\\\', 'S.C': '' },
  ],
  [
    'desktop',
    '[D]\nName[de]=\\sa\\nb # c\nK=a\\;b;',
    { 'D.Name[de]': ' a\nb # c', 'D.K': 'a\\;b;' },
  ],
])('%s reads %j', (dialect, text, expected) => {
  expect(contents(iniString(text, { dialect }))).toEqual(expected);
});

it.each<[IniDialect, string, string, string | null, string]>([
  [
    'git',
    '[remote]\n\ta = 1\n',
    'remote.origin.url',
    'x',
    '[remote]\n\ta = 1\n\n[remote "origin"]\n\turl = x\n',
  ],
  ['git', '[a]\n\u200bk=1\n', 'a.k', '1', '[a]\nk=1\n'],
  [
    'php',
    '[PHP]\na = 1\n[Date]\n[X]\n',
    'date.timezone',
    'a/b',
    '[PHP]\na = 1\n[Date]\ndate.timezone = a/b\n[X]\n',
  ],
  ['php', 'a = On\n', 'a', 'Off', 'a = Off\n'],
  ['php', 'a = 1\n', 'a', 'E_ALL & ~E_NOTICE', 'a = E_ALL & ~E_NOTICE\n'],
  ['php', '[PATH=/w]\na=1\n', 'b', '2', 'b=2\n[PATH=/w]\na=1\n'],
  ['editorconfig', '[*]\na=1\n', '*.md.indent_size', '4', '[*]\na=1\n\n[*.md]\nindent_size=4\n'],
  [
    'editorconfig',
    '[*]\nmd.indent_size=4\n',
    '*.md.indent_size',
    '4',
    '[*]\n\n[*.md]\nindent_size=4\n',
  ],
  [
    'editorconfig',
    '[*.cs]\n',
    '*.cs.dotnet_diagnostic.CA1.severity',
    'none',
    '[*.cs]\ndotnet_diagnostic.CA1.severity=none\n',
  ],
  ['python', aws, 'default.s3.a', '2', aws.replace('1', '2')],
  ['python', aws, 'default.s3.b', '2', aws.replace('1', '1\n    b = 2')],
  ['python', aws, 'default.s3.a', null, '[default]\ns3 =\nregion = x\n'],
  ['python', '[default]\ns3 =\n  a = 1\n', 'default.b', '2', '[default]\ns3 =\n  a = 1\nb = 2\n'],
  ['python', '[default]\nb = 1\n', 'default.s3.a', '2', '[default]\nb = 1\ns3 = \n  a = 2\n'],
  ['python', '[a]\nsql.url = x\n', 'a.sql.echo', '1', '[a]\nsql.url = x\nsql.echo = 1\n'],
  ['python', '[o]\nr = a\n  click>=8\nz = 1\n', 'o.r', 'b', '[o]\nr = b\nz = 1\n'],
  ['systemd', '[S]\nA=a \\\n# why\n  --b=c\nB=1\n', 'S.A', 'd', '[S]\nA=d\n# why\nB=1\n'],
  ['desktop', '[D]\nA=1\n', 'D.A', ' a\\b\n', '[D]\nA=\\sa\\\\b\\n\n'],
])('%s edits %j at %s', (dialect, before, key, text, after) => {
  const { store, saved } = opened(before, { dialect });
  store.write(key, text);
  expect(saved()).toBe(after);
});

it.each<[IniDialect, string, string, string, string]>([
  ['mysql', '[client]\nport=1\n[mysqld]\nport=1\n', 'port', '2', 'write mysqld.port'],
  ['php', '[PHP]\nmemory_limit=1\n', 'PHP.memory_limit', '2', 'write memory_limit'],
  ['git', '', 'a.b_c', '1', 'no such key'],
  ['systemd', '[S]\nA=1\nB=2\n', 'S.A', 'hunter2\\', 'backslash'],
  ['supervisor', '', 'a.b', 'hunter2%', '"%%"'],
  ['python', aws, 'default.s3.a', 'hunter2\nb', 'cannot hold'],
])('%s refuses in %j to set %s', (dialect, before, key, text, advice) => {
  const { store, saved } = opened(before, { dialect });
  const { code, message } = thrownBy(() => store.write(key, text));
  expect([code, saved()]).toEqual(['CANNOT_STORE', before]);
  expect(message).toContain(advice);
  expect(message).not.toContain('hunter2');
});

const released = (name: string) =>
  readFileSync(
    new URL(`../../../../tests/released/4db929c/edited/${name}`, import.meta.url),
    'utf8',
  );

it('opens and mends the files that the released command wrote', () => {
  const mysql = opened(released('my.cnf'), { dialect: 'mysql' });
  expect(mysql.store.warningsFor!('port')).toMatchObject([{ code: 'REFUSED_LINE' }]);
  mysql.store.writeMany!([change(['port'], null), change(['client', 'password'], 'a#b')]);
  expect(mysql.saved()).toMatch(/^# The server.\n\[mysqld\][^]*password = "a#b"/);

  const php = opened(released('php.ini'), { dialect: 'php' });
  php.store.write('docref_root', php.store.read('docref_root')!);
  expect(php.saved()).toContain('docref_root = "https://a.example/?a=1"\n');
});

it.each<[string, string, string, string[]]>([
  ['port = 80 ; web', 'port', '80 ; web', ['INLINE_COMMENT']],
  ['port = "80 ; web"', 'port', '80 ; web', []],
  ['[one]\nk=a\n  [two]\n  k=b', 'one.k', 'b', ['INDENTED_SECTION']],
  ['\u200b; c\n\u200b[a]\nk=1', 'a.k', '1', []],
])('without a dialect, %j gives %s its text and warnings', (text, key, value, codes) => {
  const store = iniString(text);
  expect(store.read(key)).toBe(value);
  expect(store.warningsFor!(key, 'string').map(({ code }) => code)).toEqual(codes);
});

it('keeps and passes over invalid lines when asked to', () => {
  const { store, saved } = opened('[a]\nnot a key\n=1\nk=1\n[b\n', { invalidLines: 'skip' });
  store.write('a.k', '2');
  expect(contents(store)).toEqual({ 'a.k': '2' });
  expect(saved()).toBe('[a]\nnot a key\n=1\nk=2\n[b\n');
});

it('starts a section once for a batch of new keys', () => {
  const { store, saved } = opened('', { dialect: 'git' });
  store.writeMany!(['a.b.x', 'c.x', 'a.b.y'].map((key) => change(key.split('.'), '1')));
  expect(saved()).toBe('[a "b"]\nx=1\ny=1\n\n[c]\nx=1\n');
});

it.each([
  ['C:\\repo\\.git\\config', 'git'],
  ['/etc/mysql/conf.d/a.cnf', 'mysql'],
  ['openssl.cnf', undefined],
  ['php.ini-production', 'php'],
  ['.aws/credentials', 'python'],
  ['a.service.d/override.conf', 'systemd'],
  ['.npmrc', 'npm'],
  ['app.ini', undefined],
])('takes %s for the dialect %s', (path, dialect) => {
  expect(iniDialectOf(path)).toBe(dialect);
});
