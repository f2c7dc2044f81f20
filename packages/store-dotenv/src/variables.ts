import { ConfigError, markWords } from '@confstack/core';
import { type ParsedText, parseText } from '@confstack/store-file';
import { type Assignment, dotenvFormat } from './dotenv-format.ts';

/** One text, parsed. It never changes: a write makes a new one. */
export interface Variables extends ParsedText<Assignment> {
  /** The assignment that counts for each name: the last. */
  readonly byName: ReadonlyMap<string, Assignment>;
  /** The names that may be the rest of a value above, which has several lines and no quotes. */
  readonly strays: ReadonlySet<string>;
}

// These bound the memory of the environment's index, which files a name under each of its words.
const MAX_VARIABLES = 100_000;
const MAX_WORDS = 400_000;

const wordsOf = (name: string): string[] => markWords(name, '_').split(/[_.-]+/);

/** Whether a line is more likely the end of Base64 text, whose padding passes for an `=` sign. */
function isStray(file: string, entry: Assignment, above?: Assignment): boolean {
  const [name] = entry.path;
  if (!above || above.quote || entry.exported || entry.quote || !/^=*$/.test(entry.text))
    return false;
  if (!/^.*(?:\r\n?|\n)$/.test(file.slice(above.valueEnd, entry.offset))) return false;
  if (entry.text) return true;
  // An empty variable is common, and its name is words.
  const words = wordsOf(name);
  const isWords =
    !/[a-z]/.test(name) || words.every((word) => /^([A-Za-z]{2,}\d*|\d*)$/.test(word));
  const endsBase64 = /^[\w+/-]{40,}$/.test(above.text) && name.length % 4 === 3;
  if (!isWords) return endsBase64 || name.length > 8;
  return endsBase64 && !/[_.]|^[A-Z]+$/.test(name);
}

/** The variables in `text`, which is that of the file `source`. */
export function variablesOf(text: string, source: string): Variables {
  const parsed = parseText(text, dotenvFormat, source);
  const byName = new Map<string, Assignment>();
  const strays = new Set<string>();
  let words = 0;
  for (const [index, entry] of parsed.entries.entries()) {
    const [name] = entry.path;
    if (!byName.has(name)) words += wordsOf(name).length;
    byName.set(name, entry);
    if (byName.size > MAX_VARIABLES || words > MAX_WORDS) {
      const message = `a .env file may have ${MAX_VARIABLES} variables, with ${MAX_WORDS} words in their names; keep data of this size in a file of its own`;
      throw new ConfigError('FILE_TOO_LARGE', [{ key: '', message, source: parsed.locate(entry) }]);
    }
    if (isStray(text, entry, parsed.entries[index - 1])) strays.add(name);
  }
  return { ...parsed, byName, strays };
}

/** The text of the variable `name`, if `variables` has it. */
export function textOf(variables: Variables, name: string): string | undefined {
  return variables.byName.get(name)?.text;
}
