import { markWords } from '@confstack/core';
import { type Assignment, parse } from './parse.ts';

/** One text, parsed. It never changes: a write makes a new one. */
export interface Variables {
  readonly text: string;
  readonly assignments: readonly Assignment[];
  /** The assignment that counts for each name: the last. */
  readonly byName: ReadonlyMap<string, Assignment>;
  /** The names that may be the rest of a value above, which has several lines and no quotes. */
  readonly strays: ReadonlySet<string>;
}

/** Whether a line is more likely the end of Base64 text, whose padding passes for an `=` sign. */
function isStray({ name, value, exported, line }: Assignment, above?: Assignment): boolean {
  if (!above || above.line !== line - 1 || above.value.quote) return false;
  if (exported || value.quote || !/^=*$/.test(value.text)) return false;
  if (value.text) return true;
  // An empty variable is common, and its name is words.
  const words = markWords(name, '_').split(/[_.-]+/);
  const isWords =
    !/[a-z]/.test(name) || words.every((word) => /^([A-Za-z]{2,}\d*|\d*)$/.test(word));
  const endsBase64 = /^[\w+/-]{40,}$/.test(above.value.text) && name.length % 4 === 3;
  if (!isWords) return endsBase64 || name.length > 8;
  return endsBase64 && !/[_.]|^[A-Z]+$/.test(name);
}

/** The variables in `text`, which is that of the file `source`. */
export function variablesOf(text: string, source: string): Variables {
  const assignments = parse(text, source);
  const byName = new Map(assignments.map((each) => [each.name, each]));
  const strays = assignments.filter((each, at) => isStray(each, assignments[at - 1]));
  return { text, assignments, byName, strays: new Set(strays.map(({ name }) => name)) };
}

/** The text of the variable `name`, if `variables` has it. */
export function textOf(variables: Variables, name: string): string | undefined {
  return variables.byName.get(name)?.value.text;
}
