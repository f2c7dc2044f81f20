/** The formats that are INI as one program reads it. */
const DIALECTS = [
  'git',
  'mysql',
  'php',
  'python',
  'supervisor',
  'systemd',
  'editorconfig',
  'desktop',
] as const;

/** The names that `--format` takes. */
export const FORMATS = [
  'ini',
  'npmrc',
  'json',
  'json5',
  'yaml',
  'toml',
  'env',
  'xml',
  ...DIALECTS,
] as const;

/** One of those names. */
export type Format = (typeof FORMATS)[number];

/** Whether `format` is plain INI, or a dialect other than npm's. */
export const isIni = (format: Format): boolean =>
  format === 'ini' || DIALECTS.some((dialect) => dialect === format);

const NAMES: readonly (readonly [RegExp, Format])[] = [
  [/(^|[/.])npmrc$/, 'npmrc'],
  [/\.(jsonc?|babelrc|swcrc|code-workspace)$/, 'json'],
  [/\.json5$/, 'json5'],
  [/\.ya?ml$/, 'yaml'],
  [/\.toml$|\/pipfile$/, 'toml'],
  [/\.(ini|cnf|cfg|conf|editorconfig|gitmodules|pypirc|pylintrc|flake8|coveragerc)$/, 'ini'],
  [/(^|[/.])gitconfig$|(^|[/.])git\/config$|\.aws\/(config|credentials)$/, 'ini'],
  [/\.(xml|config)$/, 'xml'],
  [/[/.](dot|flask)?env$/, 'env'],
];

// Such an ending marks a copy or a variant, and the name before it tells the format.
const VARIANT =
  /([._-](example|sample|template|tmpl|dist|defaults?|local|bak|orig|development|production))+$/;

/** `path` in lower case, without an ending such as `.example`. */
export const withoutVariant = (path: string): string =>
  path.toLowerCase().replaceAll('\\', '/').replace(VARIANT, '');

/** The format that the name of the file at `path` tells. An INI dialect is its store's to tell. */
export function formatOf(path: string): Format | undefined {
  const name = withoutVariant(path);
  const format = NAMES.find(([pattern]) => pattern.test(name))?.[1];
  const isEnv = /\.env\.(?![cm]?[jt]s$)[^/]+$|\/env\.(dev|test|staging|prod)$/.test(name);
  return format ?? (isEnv ? 'env' : undefined);
}
