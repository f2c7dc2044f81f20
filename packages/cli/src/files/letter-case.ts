import { keysAbove, normalizeKey } from '@confstack/core';
import { maskPasswords } from '@confstack/core/introspect';
import { alteredCopy } from './altered-copy.ts';
import { isTyped } from './format.ts';
import type { SettingsFile } from './settings-file.ts';

// A character for private use, which has no letter case and no meaning in either syntax.
const MARK = '\ue000';
// The last choice is a capital. The others are syntax: an escape, a directive, a tag and an exponent.
const CAPITAL =
  /\\(?:u\w{4}|U\w{8}|x\w\w|.)|^%.*|(?<![^\s,[{])![^\s"]*|E(?<=[\s:,[]-?[\d.]+E)(?=[-+\d])|(\p{Lu})/gmu;

const marked = (text: string): string =>
  text.replace(CAPITAL, (found, capital?: string) => (capital ? capital + MARK : found));

/**
 * The keys of a JSON or YAML file, each spelling by itself. A store takes `http_proxy` and
 * `HTTP_PROXY` for one key, so they are listed from a copy that has a mark after each capital.
 */
async function exactKeys(file: SettingsFile, asked?: string): Promise<string[]> {
  if (!isTyped(file.format) || !file.store.keys('').length) return [];
  const copy = await alteredCopy(file, marked);
  const keys = copy.keys('').map((key) => key.replaceAll(MARK, ''));
  // A key that is null has a place, but is not listed.
  return asked && copy.locate(marked(asked)) ? [...keys, asked] : keys;
}

/** Each set of spellings in `keys` that a store takes for one key. */
function clashesIn(keys: readonly string[]): string[][] {
  const spellings = new Map<string, Map<string, string>>();
  for (const key of keys) {
    const known = spellings.get(normalizeKey(key)) ?? new Map<string, string>();
    spellings.set(normalizeKey(key), known.set(key.replaceAll(':', '.'), key));
  }
  return [...spellings.values()].filter(({ size }) => size > 1).map((each) => [...each.values()]);
}

const describe = (spellings: readonly string[]): string =>
  `${spellings.map(maskPasswords).join(' and ')} differ only in letter case`;

/** Refuses a `key` that stands for several in the file, as any of them might be read or changed. */
export async function checkLetterCase(file: SettingsFile, key: string): Promise<void> {
  const wanted = normalizeKey(key);
  const starts = (await exactKeys(file, key)).flatMap((each) => [...keysAbove(each), each]);
  const [clash] = clashesIn(starts.filter((start) => normalizeKey(start) === wanted));
  if (clash) {
    throw new Error(
      `${describe(clash)}, so confstack cannot tell them apart; use an editor (${file.path})`,
    );
  }
}

/** A warning for each of the `listed` keys that stands for several in the file. */
export async function letterCaseWarnings(
  file: SettingsFile,
  listed: readonly string[],
): Promise<string[]> {
  const shown = new Set(listed.map(normalizeKey));
  return clashesIn((await exactKeys(file)).filter((key) => shown.has(normalizeKey(key)))).map(
    (clash) => `${describe(clash)}, and only the last value is shown`,
  );
}
