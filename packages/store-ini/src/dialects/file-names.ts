import type { IniDialect } from '../options.ts';

const NAMES: readonly (readonly [RegExp, IniDialect])[] = [
  [/[/.]npmrc$/, 'npm'],
  [/[/.]gitconfig(\.local)?$|\/\.(gitmodules|lfsconfig)$/, 'git'],
  [/[/.]git\/((modules|worktrees)\/.+\/)?config(\.worktree)?$/, 'git'],
  // OpenSSL uses the same ending for another syntax.
  [/\/my\.ini$|\/(?![^/]*ssl[^/]*$)[^/]*\.cnf$/, 'mysql'],
  [/\/(php(-\w+)?|\.user)\.ini(-development|-production)?$/, 'php'],
  [/\/php[\d.]*\/(.+\/)?(conf\.d|mods-available)\/[^/]+\.ini$|\/php\.d\/[^/]+\.ini$/, 'php'],
  [/\/setup\.cfg$|\/(tox|pytest|\.?mypy|alembic|pip)\.ini$|\/pip\.conf$/, 'python'],
  [/\/(\.pypirc|\.?pylintrc|\.flake8|\.coveragerc|\.aws\/(config|credentials))$/, 'python'],
  [/\/supervisord?\.conf$|\/supervisor(d\.d|\/conf\.d)\/[^/]+\.(conf|ini)$/, 'supervisor'],
  [/\.(service|socket|timer|target|(auto)?mount|swap|path|slice)(\.d\/[^/]+\.conf)?$/, 'systemd'],
  [/\.(network|netdev|nspawn)$|\/systemd\/([^/]+\.d\/)?[^/]+\.conf$/, 'systemd'],
  [/\.editorconfig$/, 'editorconfig'],
  [/\.desktop$/, 'desktop'],
];

/** The dialect of the program that owns a file at `path`, or `undefined` if its name tells none. */
export function iniDialectOf(path: string): IniDialect | undefined {
  const name = `/${path.replaceAll('\\', '/').toLowerCase()}`;
  return NAMES.find(([pattern]) => pattern.test(name))?.[1];
}
