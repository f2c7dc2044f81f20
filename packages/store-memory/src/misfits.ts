import { ConfigError, type DeclaredSetting, normalizeKey } from '@confstack/core';
import type { Flattened } from './flatten.ts';

/** Tells whether a key is one of the declared `patterns`, such as `a[*].b` or `a.*`. */
function matcherOf(patterns: readonly string[]): (key: string) => boolean {
  const exact = new Set(patterns);
  const open = patterns
    .filter((pattern) => pattern.includes('*'))
    .map((pattern) =>
      pattern
        .replace(/[$()+.?[\\\]^{|}]/g, '\\$&')
        .replaceAll('\\[*\\]', '\\[\\d+\\]')
        .replaceAll('*', '[^[]+'),
    );
  const anyOpen = open.length ? new RegExp(`^(?:${open.join('|')})$`) : undefined;
  return (key) => {
    const normal = normalizeKey(key);
    return exact.has(normal) || !!anyOpen?.test(normal);
  };
}

/** The settings with normalized keys, less those of methods, which claim no key until called. */
function fixedSettings(settings: readonly DeclaredSetting[]): DeclaredSetting[] {
  const all = settings.map(({ key, type }) => ({ key: normalizeKey(key), type }));
  const records = new Set(all.filter(({ type }) => type === 'record').map(({ key }) => key));
  return all.filter(({ key }) =>
    [...key.matchAll(/(?:^|\.)\*/g)].every(({ index }) => records.has(key.slice(0, index))),
  );
}

/** The keys that hold one value and nothing below it. Below a record, nested names are joined. */
function leavesOf(settings: readonly DeclaredSetting[]): string[] {
  const parents = new Set(
    settings.flatMap(({ key }) =>
      [...key.matchAll(/[.[]/g)].map(({ index }) => key.slice(0, index)),
    ),
  );
  return settings
    .filter(({ key, type }) => !parents.has(key) && (!key.endsWith('*') || type === 'credential'))
    .map(({ key }) => key);
}

/** Throws for an object or array where `settings` have one value, which would seem to be unset. */
export function refuseMisfits(
  { texts, objects }: Flattened,
  settings: readonly DeclaredSetting[],
): void {
  if (!objects.length) return;
  const isLeaf = matcherOf(leavesOf(fixedSettings(settings)));
  // A value that was written since is text, and no longer in doubt.
  const misfits = objects.filter(
    (key) => isLeaf(key) && texts.get(key) === undefined && texts.keys(key).length,
  );
  if (!misfits.length) return;
  const message = 'is an object or array, but one value is declared; give the text of that value';
  throw new ConfigError(
    'WRONG_SHAPE',
    misfits.map((key) => ({ key, message, source: 'memory' })),
  );
}
