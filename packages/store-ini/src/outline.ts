import { joinKey, normalizeKey } from '@confstack/core';
import type { FormatEdit } from '@confstack/store-file';
import type { Assignment, Statement } from './statement.ts';

/** An assignment with the name of its section, which is `''` above the first. */
export interface Keyed {
  readonly line: Assignment;
  readonly section: string;
}

const spellingOf = ({ section, line }: Keyed): string =>
  joinKey(section ? [section, line.name] : [line.name]);

/** The normalized key of an assignment. */
export function keyOf(keyed: Keyed): string {
  return normalizeKey(spellingOf(keyed));
}

/** What an edit needs to know of a text. */
export interface Outline {
  /** The assignments that the edit replaces, in order. */
  readonly chosen: readonly Keyed[];
  /** The form in which names are compared: normalized, or for an exact edit as they are. */
  readonly formOf: (name: string) => string;
  /** Each section by that form of its name, with the statement that a new key would follow. */
  readonly sections: ReadonlyMap<string, { readonly name: string; last: Statement }>;
}

/** Finds in the statements of a text what `edit` needs. */
export function outline(all: readonly Statement[], edit: FormatEdit): Outline {
  const offsets = new Set(edit.replaces.map((entry) => entry.offset));
  const formOf = edit.exact ? String : normalizeKey;
  const target = formOf(joinKey(edit.path));
  const chosen: Keyed[] = [];
  const sections = new Map<string, { name: string; last: Statement }>();
  let section: { name: string; last: Statement } | undefined;
  for (const statement of all) {
    if (statement.kind === 'header') {
      section = { name: statement.path.join('.'), last: statement };
      sections.set(formOf(section.name), section);
    } else if (statement.kind === 'assignment') {
      if (section) section.last = statement;
      else sections.set('', (section = { name: '', last: statement }));
      const keyed = { line: statement, section: section.name };
      // A `null` is no value to replace, but its line is the place for the new one.
      const isVacant = statement.text === undefined && formOf(spellingOf(keyed)) === target;
      if (isVacant || offsets.has(statement.start + statement.indent.length)) chosen.push(keyed);
    }
  }
  return { chosen, formOf, sections };
}
