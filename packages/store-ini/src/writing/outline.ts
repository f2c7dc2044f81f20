import { joinKey, normalizeKey } from '@confstack/core';
import type { FormatEdit } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import type { Assignment, Header, Statement } from '../reading/statement.ts';

/** The lines under one header, or above the first. */
export interface Section {
  readonly name: string;
  readonly header?: Header;
  /** Whether its name is part of its keys. */
  readonly counts: boolean;
  readonly lines: Assignment[];
}

/** An assignment with its section and its whole key. */
export interface Keyed {
  readonly line: Assignment;
  readonly section: Section;
  readonly key: string;
}

/** What edits need to know of a text. */
export interface Outline {
  /** The form in which names are compared: normalized, or for an exact edit as they are. */
  readonly formOf: (name: string) => string;
  /** The last section of each name, by that form. */
  readonly sections: ReadonlyMap<string, Section>;
  /** The assignments that `edit` replaces, in order. */
  chosen(edit: FormatEdit): Keyed[];
}

/** Adds `item` to the list at `key`. */
export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!map.get(key)?.push(item)) map.set(key, [item]);
}

/** Indexes the statements of a text. */
export function outline(all: readonly Statement[], exact: boolean, { program }: Dialect): Outline {
  const formOf = exact ? String : normalizeKey;
  const sections = new Map<string, Section>();
  const byOffset = new Map<number, Keyed>();
  const vacant = new Map<string, Keyed[]>();
  let section: Section = { name: '', counts: false, lines: [] };
  for (const line of all) {
    if (line.kind === 'header') {
      const name = line.path.join('.');
      section = { name, header: line, counts: program?.scopes?.test(name) ?? !!name, lines: [] };
      if (!line.refused) sections.set(formOf(name), section);
    } else if (line.kind === 'assignment') {
      if (section.lines.push(line) === 1 && !section.header) sections.set('', section);
      const name = line.parent ? `${line.parent.name}.${line.name}` : line.name;
      const keyed = { line, section, key: section.counts ? `${section.name}.${name}` : name };
      byOffset.set(line.start + line.indent.length, keyed);
      // A `null` is no value to replace, but its line is the place for the new one.
      if (line.text === undefined) append(vacant, formOf(keyed.key), keyed);
    }
  }
  const chosen = ({ path, replaces }: FormatEdit): Keyed[] => {
    const found = replaces.flatMap(({ offset }) => byOffset.get(offset) ?? []);
    const places = new Set(found.concat(vacant.get(formOf(joinKey(path))) ?? []));
    return [...places].sort((a, b) => a.line.start - b.line.start);
  };
  return { formOf, sections, chosen };
}
