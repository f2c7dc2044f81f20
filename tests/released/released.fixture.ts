// What the files in 4db929c/ were given to hold. A release may not change any of these values.
import { dirname } from 'node:path';
import {
  bool,
  credential,
  date,
  double,
  duration,
  field,
  getter,
  group,
  int,
  list,
  long,
  oneOf,
  record,
  setter,
  string,
  url,
  uuid,
  type IConfigStore,
  type ITypeParser,
} from '@confstack/core';
import { dotenvFile } from '@confstack/store-dotenv';
import { iniFile } from '@confstack/store-ini';
import { jsonFile } from '@confstack/store-json';
import { userSecrets } from '@confstack/store-secrets';
import { yamlFile } from '@confstack/store-yaml';

const w = { writable: true } as const;
const strings = list(string(), w);
const names = record(string(), w);
const server = { host: string(), port: int() };
const percent: ITypeParser<number> = {
  type: 'percent',
  parse: (text) => parseInt(text, 10),
  format: (value) => `${value}%`,
};

/** The values of `string()` settings. */
export const texts = {
  plain: 'two words',
  empty: '',
  blank: ' ',
  padded: '  a b\t',
  doubleQuoted: '"a"',
  singleQuoted: "'a'",
  backticked: '`a`',
  allQuotes: 'say "it\'s" `so`',
  openQuote: '"a',
  tripleQuotes: '"""a"""',
  escapedQuote: 'a \\"b\\"',
  gitAlias: '!"x; y"',
  hash: 'pa55#word',
  hashFirst: '#fff',
  hashComment: '3306 # default',
  semicolon: 'a;b;',
  semicolonComment: 's.log ; main log; default x',
  dollar: 'pa$word $$ $(date)',
  reference: '${plain} ${NONE:-x} $${a} \\${b} %(c)s',
  backslashes: 'C:\\Tools\\new\\ed.exe',
  backslashLast: '\\\\host\\share\\',
  lines: 'one\ntwo',
  lineEnds: '\none\r\ntwo\r',
  linesLikeIni: 'a \\\n  [two]\n  k=b\n; c\n  click>=8\n',
  nonLatin: 'Größe Привет 設定 مرحبا 🔑',
  invisible: '\u200ba\u00a0\ufeff',
  equals: 'https://a.example/?a=1&b=2',
  commas: 'a, b',
  likeNull: 'null',
  likeBool: 'no',
  likeNumber: '1.10',
  likeOctal: '0o644',
  likeArray: '["a", "b"]',
  likeObject: '{"host":"x"}',
  likeTag: '!Ref x',
  likeAnchor: '&a *b: - c',
};

/** Each setting's field, and the value that was assigned to it. */
export const settings: Record<string, [field: any, value: any]> = {
  ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, [string(w), text]])),

  enabled: [bool(w), true],
  disabled: [bool({ ...w, default: true }), false],
  maxConnections: [int(w), -5],
  'log-level': [oneOf(['Debug', 'Warn'], w), 'Warn'],
  zero: [int({ ...w, default: 1 }), 0],
  big: [long(w), -123456789012345678901234567890n],
  ratio: [double(w), 0.1],
  tiny: [double(w), 1e-21],
  endless: [double(w), Infinity],
  timeout: [duration(w), 93_784_500],
  seconds: [duration({ ...w, unit: 's' }), 1500],
  moment: [date(w), new Date('2024-03-01T12:30:45.678Z')],
  day: [date(w), new Date('2024-12-25T00:00:00Z')],
  database: [url(w), new URL('postgres://app:p%23w@db:5432/x?ssl=true#a')],
  atInPath: [url(w), new URL('http://host:3000/a@b')],
  id: [uuid(w), '123e4567-e89b-12d3-a456-426614174000'],
  login: [credential(w), { username: 'ann', password: 'p:a@s#s', domain: 'corp' }],
  localLogin: [credential(w), { username: 'ann', password: 'p@ss', domain: '' }],
  token: [string({ ...w, secret: true }), 's3cr#t'],
  sampling: [field(percent, w), 25],

  aliased: [string({ ...w, alias: 'WebService.Host' }), 'a.example'],
  listen: [int(w), 81],
  db: [
    group(
      { host: string({ ...w, alias: 'Server' }), pool: { maxSize: int(w) } },
      { alias: 'Store' },
    ),
    { host: 'db.example', pool: { maxSize: 20 } },
  ],

  words: [strings, ['a', 'b c', 'say "hi"', '', ' d ', '#e', ';f', 'C:\\g\\', '設定']],
  none: [list(string(), { ...w, default: ['default'] }), []],
  oneEmpty: [strings, ['']],
  oneSpaced: [strings, ['a b']],
  commaInside: [strings, ['a.example,b.example']],
  commaLast: [strings, ['a,', 'b']],
  commaOnly: [strings, ['a,b', ',', 'c,']],
  brackets: [strings, ['[::1]', '[a,b]', '{"a":1}']],
  paragraphs: [strings, ['a\nb', 'c']],
  byComma: [list(string(), { ...w, separator: ',' }), ['a b', 'c,d', ' e', '', 'f"g']],
  bySemicolon: [list(string(), { ...w, separator: ';' }), ['a,b', 'c;d', 'e']],
  numbers: [list(int(), w), [1, -2, 3]],
  waits: [list(duration(), w), [250, 90_000]],
  links: [list(url(), w), [new URL('https://a.example/?a=1,2'), new URL('http://h:3000/a@b')]],
  servers: [
    list(server, w),
    [
      { host: 'a, b', port: 1 },
      { host: null, port: 2 },
    ],
  ],
  noServers: [list(server, w), []],
  teams: [
    list({ tags: list(string()), labels: record(string()) }, w),
    [
      { tags: ['a,', 'b c'], labels: { 'x.y': '1' } },
      { tags: [], labels: { z: '2' } },
    ],
  ],
  matrix: [list(list(string()), w), [['a,b', 'c d'], [], ['']]],
  rows: [list(record(int()), w), [{ a: 1 }, { 'b.c': 2 }]],

  dotted: [names, { 'a.example': '1', 'b.c.example': '2' }],
  prefixes: [names, { App: '1', 'App.Db': '2', 'App.Db.Pool': '3' }],
  colons: [names, { 'build:prod': '1', 'host:8080': '2' }],
  origins: [names, { 'https://a.example/x': '1', 'http://b.example:8080/': '2' }],
  annotations: [names, { 'prometheus.io/scrape': 'true' }],
  extensions: [names, { '.txt': 'text' }],
  statuses: [names, { 0: 'zero', 404: 'missing', 500: 'broken' }],
  regions: [names, { 'eu-west': '1', eu_west: '2', US_EAST: '3', Main: '4' }],
  spaced: [names, { 'a b': '1', 設定: '2' }],
  quoted: [names, { 'a["x.y"]': '1', '"b"': '2', 'c\\.d': '3' }],
  zeroWidth: [names, { '\u200ba': '1', a: '2' }],
  contents: [names, { object: '{"host":"x"}', array: '["a"]', empty: '', lines: 'a\nb' }],
  hosts: [record(server, w), { 'eu-west': { host: 'a', port: 1 }, MAIN: { host: null, port: 2 } }],
  sites: [
    record({ token: string({ required: true }), tls: { port: int() } }, w),
    { 'a.example': { token: 'x', tls: { port: 443 } }, a: { token: 'y', tls: { port: 1 } } },
  ],
  pages: [record(server, w), { 404: { host: 'a', port: 1 } }],
  upstreams: [record(server, w), { 'https://a.example:8443/x': { host: 'a', port: 1 } }],
  roles: [record(list(string()), w), { admin: ['a,b', 'c d'], 'x.y': ['a,'], guest: [] }],
  pools: [record(list(server), w), { 'a.example': [{ host: 'a', port: 1 }] }],
  nested: [
    record(record(string()), w),
    { eu: { k: '1', 404: '2' }, 'us-east': { k: '3' }, us_west: { k: '4' } },
  ],
  nestedDots: [record(record(string()), w), { a: { 'example.k': '1' }, b: { 'c.d.e': '2' } }],
  nestedUnderscores: [record(record(string()), w), { us_east: { a_b: '1' } }],
  deep: [record(record(server), w), { a: { 'b.c': { host: 'h', port: 1 } } }],
};

/** Assigned to `url()` settings, although they look like a password that was not encoded. */
export const doubtfulUrls = {
  hashAfterHost: 'postgres://app#pw@db/x',
  pathAfterPort: 'postgres://app:12/pw@db',
};

export const methods = {
  getTitle: getter(string()),
  setTitle: setter(string()),
  getLimit: getter(int({ alias: 'Quota' })),
  setLimit: setter(int({ alias: 'Quota' })),
  GetName: getter(string()),
  SetName: setter(string()),
};

/** The text at keys that no setting declares. */
export const undeclared = {
  // Written by the setters.
  'Title.en.home-page': 'a, "b"',
  'Title.404': 'missing',
  'Quota.eu_west': '7',
  'SetName.k': 'from the setter',
  // Written by `section().set`.
  'GetName.k': 'for the getter',
  'plugins.cache.size': '064',
  'plugins:audit:file': ' C:\\a b ; #c ',
  'plugins.json': '{"host":"x"}',
  branch: 'value',
  'branch.leaf': 'below a value',
  'queue[0].name': 'first',
  'queue[1].name': 'second',
};

export const prefixed = { prefix: 'APP_', aliases: { PORT: 'listen' } };

/** How each file is opened. */
export const files: Record<string, (path: string) => IConfigStore> = {
  'app.ini': (path) => iniFile(path),
  'inline-comments.ini': (path) => iniFile(path, { parseInlineComments: true }),
  'npm.ini': (path) => iniFile(path, { dialect: 'npm' }),
  'app.json': (path) => jsonFile(path),
  'app.yaml': (path) => yamlFile(path),
  'plain.env': (path) => dotenvFile(path),
  'prefixed.env': (path) => dotenvFile(path, prefixed),
  'app.secrets': (path) => userSecrets('app', { directory: dirname(path), writable: true }),
};

const notInVariables = ['extensions', 'nestedUnderscores'];
const notInDotenv = [
  ...notInVariables,
  'colons',
  'origins',
  'annotations',
  'spaced',
  'quoted',
  'zeroWidth',
  'upstreams',
];

/** The settings that the release refused to write to a store, or did not read back from it. */
export const lacking: Record<string, string[]> = {
  'plain.env': notInDotenv,
  'prefixed.env': notInDotenv,
  'variables.json': notInVariables,
  'prefixed-variables.json': notInVariables,
};

/** The files that `confstack set` changed, with the keys that it set and some that it left. */
export const edited: Record<string, [format: string, texts: Record<string, string>]> = {
  '.gitconfig': [
    'ini',
    {
      'user.name': 'Ann',
      'remote.origin.url': 'git@a.example:b.git',
      'core.editor': 'C:\\Tools\\ed.exe',
      'alias.up': '!git fetch; git rebase',
    },
  ],
  'my.cnf': [
    'ini',
    {
      port: '3307',
      'mysqld.port': '3306',
      'mysqld.max_connections': '200',
      'client.password': 'p4ss#word',
    },
  ],
  'php.ini': [
    'ini',
    {
      memory_limit: '256M',
      'PHP.memory_limit': '128M',
      'date.timezone': 'Europe/Oslo',
      'PHP.docref_root': 'https://a.example/?a=1',
    },
  ],
  '.editorconfig': ['ini', { root: 'true', '*.indent_size': '2', '*.md.indent_size': '4' }],
  '.aws/config': [
    'ini',
    { 'default.region': 'eu-west-1', 'default.s3.max_concurrent_requests': '20' },
  ],
  'setup.cfg': [
    'ini',
    {
      'options.install_requires': 'click>=8\nrich',
      'options.zip_safe': 'a \\',
      'options.packages': 'find:',
    },
  ],
  '.npmrc': [
    'npmrc',
    { fund: 'false', '//a.example/:_authToken': 'a;b#c', '@scope:registry': 'https://a.example/' },
  ],
  '.env': [
    'env',
    {
      PW: 'new',
      DOLLAR: 'pa$word',
      REFERENCE: '${PW}',
      HASH: 'a#b',
      LINES: 'a\nb',
      DB_HOST: 'a b',
    },
  ],
  'values.yaml': [
    'yaml',
    {
      replicas: '3',
      tag: '1.10',
      'ports[1]': '443',
      'podAnnotations["prometheus.io/scrape"]': 'true',
      'labels."a.b"': 'quoted',
      'labels.c\\.d': 'escaped',
    },
  ],
  'appsettings.json': [
    'json',
    { 'Server.Port': '8080', 'Server.Pin': '007', 'Hosts[0]': 'a,b', 'Logging.App.Db': 'Warn' },
  ],
};
