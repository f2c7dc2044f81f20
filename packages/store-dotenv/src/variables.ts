import { type Assignment, parse } from './parse.ts';

/** One text, parsed. It never changes: a write makes a new one. */
export interface Variables {
  readonly text: string;
  readonly assignments: readonly Assignment[];
  /** The assignment that counts for each name: the last. */
  readonly byName: ReadonlyMap<string, Assignment>;
}

/** The variables in `text`, which is that of the file `source`. */
export function variablesOf(text: string, source: string): Variables {
  const assignments = parse(text, source);
  return { text, assignments, byName: new Map(assignments.map((each) => [each.name, each])) };
}

/** The text of the variable `name`, if `variables` has it. */
export function textOf(variables: Variables, name: string): string | undefined {
  return variables.byName.get(name)?.value.text;
}
