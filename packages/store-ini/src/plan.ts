import { joinKey, looseName, normalizeKey } from '@confstack/core';
import type { FormatContext, FormatEdit } from '@confstack/store-file';
import { flatten, type Pair } from './flatten.ts';
import { keyOf, type Outline } from './outline.ts';
import { type Anchor, place } from './place.ts';
import type { Assignment, Dialect, Statement } from './statement.ts';

/** A line to add: for a new key, or for one more element in the spelling of the line `like`. */
export type Addition = { readonly text: string } & (
  { readonly name: string } | { readonly like: Assignment }
);

/** What one edit does, line by line. */
export interface Plan {
  /** The new text of each line that is touched. `null` removes it. */
  readonly changes: ReadonlyMap<Statement, string | null>;
  readonly additions: ReadonlyMap<Anchor, readonly Addition[]>;
}

function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** Whether `lines`, cut or stretched to the elements of `pair`, would still read as that list. */
function keepsRepeats({ elements }: Pair, lines: readonly Assignment[]): boolean {
  if (!elements?.length) return false;
  return lines[0]!.element || (lines.length > 1 && elements.length > 1);
}

/** Decides which lines an edit rewrites, removes and adds. */
export function plan(
  edit: FormatEdit,
  outline: Outline,
  dialect: Dialect,
  context: FormatContext,
): Plan {
  const changes = new Map<Statement, string | null>();
  const additions = new Map<Anchor, Addition[]>();
  const pairs = edit.value ? flatten(edit.path, edit.value) : [];
  const exact = new Map<string, Assignment[]>();
  for (const keyed of outline.chosen) {
    changes.set(keyed.line, null);
    append(exact, keyOf(keyed), keyed.line);
  }
  const wanted = new Set(pairs.map(({ path }) => normalizeKey(joinKey(path))));
  const loose = new Map(
    [...exact].flatMap(([key, lines]) => (wanted.has(key) ? [] : [[looseName(key), lines]])),
  );

  for (const pair of pairs) {
    const key = normalizeKey(joinKey(pair.path));
    let lines = exact.get(key);
    // Only the members of a list's element are surely declared names, which a file may respell.
    if (!lines && typeof pair.path.at(-2) === 'number') {
      lines = loose.get(looseName(key));
      loose.delete(looseName(key));
    }
    if (!lines) {
      const { anchor, name } = place(pair.path, outline, outline.chosen.at(-1), dialect, context);
      append(additions, anchor, { name, text: pair.text });
    } else if (keepsRepeats(pair, lines)) {
      const like = lines.at(-1)!;
      pair.elements!.forEach((text, index) => {
        if (index < lines.length) changes.set(lines[index]!, text);
        else append(additions, like, { like, text });
      });
    } else if (lines.at(-1)!.element) {
      // Behind `k[]=`, the one text would be read as one element.
      append(additions, lines.at(-1)!, { name: lines.at(-1)!.name, text: pair.text });
    } else {
      changes.set(lines.at(-1)!, pair.text);
    }
  }
  return { changes, additions };
}
