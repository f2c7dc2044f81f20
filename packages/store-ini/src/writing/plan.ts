import { joinKey, looseName, normalizeKey } from '@confstack/core';
import type { FormatContext, FormatEdit, FormatValue, Path } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import type { Assignment, Statement } from '../reading/statement.ts';
import { append, type Outline, type Section } from './outline.ts';
import { placeForProgram } from './place-for-program.ts';
import { type Anchor, place } from './place.ts';

/** A line to add: for a new key, or for one more element in the spelling of the line `like`. */
export type Addition = { readonly text: string } & (
  { readonly name: string; readonly indent?: string | undefined } | { readonly like: Assignment }
);

/** What edits do, line by line. */
export interface Plan {
  /** The new text of each line that is touched. `null` removes it. */
  readonly changes: ReadonlyMap<Statement, string | null>;
  readonly additions: ReadonlyMap<Anchor, readonly Addition[]>;
}

/** One key and the text that it is to have. */
interface Pair {
  readonly path: Path;
  readonly text: string;
  /** The elements, if `text` is a list of single values. */
  readonly elements?: readonly string[] | undefined;
}

/** The flat keys that hold `value` at `path`. */
function flatten(path: Path, value: FormatValue): Pair[] {
  if (value.kind === 'single') return [{ path, text: value.text }];
  if (value.kind === 'object') {
    return [...value.members].flatMap(([name, member]) => flatten([...path, name], member));
  }
  if (value.text !== undefined) {
    const texts = value.elements.flatMap((item) => (item.kind === 'single' ? [item.text] : []));
    const elements = texts.length === value.elements.length ? texts : undefined;
    return [{ path, text: value.text, elements }];
  }
  return [
    { path: [...path, '$l'], text: String(value.elements.length) },
    ...value.elements.flatMap((element, index) => flatten([...path, index], element)),
  ];
}

/** Whether `lines`, cut or stretched to the elements of `pair`, would still read as that list. */
function keepsRepeats({ elements }: Pair, lines: readonly Assignment[]): boolean {
  if (!elements?.length) return false;
  return lines[0]!.element || (lines.length > 1 && elements.length > 1);
}

/** Decides which lines `edits` rewrite, remove and add. */
export function plan(
  edits: readonly FormatEdit[],
  outline: Outline,
  dialect: Dialect,
  context: FormatContext,
): Plan {
  const changes = new Map<Statement, string | null>();
  const additions = new Map<Anchor, Addition[]>();
  const refusedSections = new Set<Section>();
  const newParents = new Set<string>();

  for (const edit of edits) {
    const pairs = edit.value ? flatten(edit.path, edit.value) : [];
    const chosen = outline.chosen(edit);
    const exact = new Map<string, Assignment[]>();
    for (const { line, key, section } of chosen) {
      changes.set(line, null);
      if (line.refused !== 'name') append(exact, normalizeKey(key), line);
      if (section.header?.refused) refusedSections.add(section);
    }
    const wanted = new Set(pairs.map(({ path }) => normalizeKey(joinKey(path))));
    const loose = new Map(
      [...exact].flatMap(([key, lines]) => (wanted.has(key) ? [] : [[looseName(key), lines]])),
    );

    for (const pair of pairs) {
      const { path, text } = pair;
      const key = normalizeKey(joinKey(path));
      let lines = exact.get(key);
      // Only the members of a list's element are surely declared names, which a file may respell.
      if (!lines && typeof path.at(-2) === 'number') {
        lines = loose.get(looseName(key));
        loose.delete(looseName(key));
      }
      const last = lines?.at(-1);
      if (!lines || !last) {
        const { anchor, name, indent, newParent } = dialect.program
          ? placeForProgram(path, outline, dialect, context)
          : place(path, outline, chosen.at(-1), dialect, context);
        const above = key.slice(0, key.lastIndexOf('.'));
        if (newParent && !newParents.has(above))
          append(additions, anchor, { name: newParent, text: '' });
        if (newParent) newParents.add(above);
        append(additions, anchor, { name, text, indent });
      } else if (keepsRepeats(pair, lines)) {
        pair.elements!.forEach((text, index) => {
          if (index < lines.length) changes.set(lines[index]!, text);
          else append(additions, last, { like: last, text });
        });
      } else if (last.element) {
        // Behind `k[]=`, the one text would be read as one element.
        append(additions, last, { name: last.name, text });
      } else {
        changes.set(last, text);
      }
    }
  }
  // No key could remove a header that the program refuses, so it goes with its last one.
  for (const { header, lines } of refusedSections) {
    if (lines.every((line) => changes.get(line) === null)) changes.set(header!, null);
  }
  return { changes, additions };
}
