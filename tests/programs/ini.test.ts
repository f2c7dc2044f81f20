import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError } from '@confstack/core';
import { type IniDialect, iniFile } from '@confstack/store-ini';
import { hasProgram, scratchFolder } from '@confstack/test-support';
import { parseString } from 'editorconfig';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

type Settings = Record<string, string>;

interface Judge {
  readonly isThere: boolean;
  /** A file as people have it. */
  readonly sample: string;
  readonly newKeys: readonly string[];
  /** What the program reads in each of the files. */
  read(paths: readonly string[]): Settings[];
  /** Set where the program can hold every text that is tried. */
  readonly holdsAll?: true;
}

function run(command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

function pair(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, 'true'] : [text.slice(0, at), text.slice(at + 1)];
}

// A value that starts below its key begins with a line break, which the store leaves out.
const configparser =
  (options: string) =>
  (paths: readonly string[]): Settings[] =>
    JSON.parse(
      run(
        'python3',
        '-c',
        `
import configparser, json, sys
def read(path):
    parser = configparser.RawConfigParser(${options})
    parser.read(path, encoding='utf8')
    return {f'{s}.{k}': v.lstrip('\\n') for s in parser.sections() for k, v in parser[s].items()}
print(json.dumps([read(path) for path in sys.argv[1:]]))`,
        ...paths,
      ),
    );

const hasPython = hasProgram('python3');
const judges: Partial<Record<IniDialect, Judge>> = {
  git: {
    isThere: hasProgram('git'),
    sample: String.raw`# Mine
[core]
	pager = less -R ; colours
	bare
	editor = "C:\\Tools\\ed.exe" --wait
[alias] st = status
	sync = !"git fetch; git rebase"
	say = "!echo \"a\tb\" \
	  twice"
[remote "up.stream"]
	url = git@example.test:a/b.git#main
`,
    newKeys: ['user.name', 'remote.origin.url', 'url.https://a.test/"x.insteadof', 'core.eol'],
    read: (paths) =>
      paths.map((path) =>
        Object.fromEntries(
          run('git', 'config', '-z', '-l', '-f', path)
            .split('\0')
            .slice(0, -1)
            .map((entry) => pair(entry, '\n')),
        ),
      ),
  },
  mysql: {
    isThere: hasProgram('my_print_defaults', 'mariadb-client'),
    sample: String.raw`[mysqld] # the server
port      = 3306 # default
skip-name-resolve # faster
  datadir = C:\data\sql\q
init_connect = 'SET a="#1"; SET b=2'
tmpdir =
`,
    newKeys: ['mysqld.max_connections', 'client.password'],
    holdsAll: true,
    read: (paths) =>
      paths.map((path) =>
        Object.fromEntries(
          ['mysqld', 'client'].flatMap((group) =>
            `\n${run('my_print_defaults', `--defaults-file=${path}`, group)}--`
              .split('\n--')
              .slice(1, -1)
              .map((option) => pair(`${group}.${option}`, '=')),
          ),
        ),
      ),
  },
  php: {
    isThere: hasProgram('php', 'php-cli'),
    sample: String.raw`[PHP]
; Limits
memory_limit = 128M ; per script
include_path = ".;C:\php\lib\"
user_agent = one "two \"2\"" three
docref_root = 'https://a.test/?a=1'
error_log =

[Date]
date.default_latitude = 59.9
`,
    newKeys: ['date.timezone', 'upload_max_filesize', 'opcache.error_log'],
    holdsAll: true,
    read: (paths) =>
      JSON.parse(
        run(
          'php',
          '-n',
          '-r',
          'echo json_encode(array_map("parse_ini_file", array_slice($argv, 1)));',
          ...paths,
        ),
      ),
  },
  python: {
    isThere: hasPython,
    sample: `[metadata]
name: "demo" ; kept
summary = one
  [two]

  three = 3
[options]
install_requires =
    click>=8
    # pinned
    rich==13; python_version>"3"
zip_safe = a \\
empty =
`,
    newKeys: ['options.extras_require.test', 'tool:pytest.addopts', 'options.packages'],
    read: configparser(''),
  },
  supervisor: {
    isThere: hasPython,
    sample: `[supervisord] ; the [main] one
logfile=s.log ; main log; default x
pidfile = ; none
[program:web]
command=serve --a=b;c#d # why
environment=A="1", ; first
  B="%(ENV_B)s"
`,
    newKeys: ['program:web.user', 'program:a.b.command'],
    read: configparser("inline_comment_prefixes=(';', '#'), strict=False"),
  },
  editorconfig: {
    isThere: true,
    sample: `root = true

[*]
indent_size = 2
note = "a" ; b

# Sources
[*.{c,h}]
indent_style = tab
  tab_width = 8
`,
    newKeys: ['*.md.indent_size', 'lib/**.[ch].charset', '*.cs.dotnet_diagnostic.ca1.severity'],
    read: (paths) =>
      paths.map((path) =>
        Object.fromEntries(
          parseString(readFileSync(path, 'utf8')).flatMap(([glob, body]) =>
            Object.entries(body).map(([name, text]) => [glob ? `${glob}.${name}` : name, text]),
          ),
        ),
      ),
  },
};

const word = fc.constantFrom(
  'yes',
  'None',
  'PHP_EOL',
  'C:\\Tools\\new\\',
  'p4ss#word',
  '${HOME}',
  'a?b=1&c',
  '"\n"',
);
const unit = fc.constantFrom(...'abn  =:;#\\"\'[]$!%(\n\r\té', '"""');
const value = fc.oneof(word, fc.string({ unit, maxLength: 6 }), fc.string({ unit, maxLength: 3 }));

describe.each(Object.entries(judges) as [IniDialect, Judge][])('dialect %s', (dialect, judge) => {
  function contents(path: string): Settings {
    const store = iniFile(path, { dialect });
    return Object.fromEntries(store.keys!('').map((key) => [key, store.read(key)!]));
  }

  it.skipIf(!judge.isThere)('reads what its program reads, with either line end', () => {
    const folder = scratchFolder({ lf: judge.sample, crlf: judge.sample.replaceAll('\n', '\r\n') });
    const paths = [join(folder, 'lf'), join(folder, 'crlf')];
    expect(paths.map(contents)).toEqual(judge.read(paths));
  });

  it.skipIf(!judge.isThere)('writes what its program then reads, or leaves the file alone', () => {
    const folder = scratchFolder({ sample: judge.sample });
    const [before] = judge.read([join(folder, 'sample')]);
    const key = fc.constantFrom(...Object.keys(before!), ...judge.newKeys);
    const writes = fc.array(fc.tuple(key, fc.option(value, { freq: 8 })), { minLength: 6 });
    let [made, refused] = [0, 0];
    const cases = fc.sample(writes, Number(process.env.RUNS ?? 20)).map((steps, index) => {
      const path = join(folder, String(index));
      writeFileSync(path, judge.sample);
      const store = iniFile(path, { dialect });
      const model = { ...before };
      for (const [name, text] of steps) {
        const old = readFileSync(path, 'utf8');
        try {
          store.write(name, text);
          if (text === null) delete model[name];
          else model[name] = text;
          made++;
        } catch (error) {
          if (!(error instanceof ConfigError) || judge.holdsAll || text === null) throw error;
          expect([error.code, readFileSync(path, 'utf8')]).toEqual(['CANNOT_STORE', old]);
          refused++;
        }
      }
      return { path, model };
    });
    const models = cases.map(({ model }) => model);
    expect(judge.read(cases.map(({ path }) => path))).toEqual(models);
    expect(cases.map(({ path }) => contents(path))).toEqual(models);
    expect(made).toBeGreaterThan(refused);
  });
});

it.skipIf(!judges.git!.isThere)(
  'mends each line that git refuses, by a write of the same text',
  () => {
    const sample =
      '[core]\neditor=C:\\Tools\\ed.exe\nnote="""a\nb"""\n[remote]\norigin.url=x\n[my_own]\nk=1\n';
    const path = join(scratchFolder({ config: sample }), 'config');
    const store = iniFile(path, { dialect: 'git' });
    const expected = {
      'core.editor': 'C:\\Tools\\ed.exe',
      'core.note': 'a\nb',
      'remote.origin.url': 'x',
    };
    for (const [key, text] of Object.entries(expected)) {
      expect([store.read(key), store.warningsFor!(key)[0]?.code]).toEqual([text, 'REFUSED_LINE']);
      store.write(key, text);
    }
    store.write('my_own.k', null);
    expect(judges.git!.read([path])).toEqual([expected]);
  },
);
