import { joinKey } from '@confstack/core';
import type { FormatContext, Path } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import type { Statement } from '../reading/statement.ts';
import type { Keyed, Outline, Section } from './outline.ts';
import { spellHeader, spellKey } from './spell.ts';

/** Where a new key goes: after a statement, under a new header, or (`null`) above all sections. */
export type Anchor = Statement | string | null;

/** The place of a new key, and its name there. */
export interface Place {
  readonly anchor: Anchor;
  readonly name: string;
  /** For a key that is nested under another: its indentation, and that other's name if it is new. */
  readonly indent?: string;
  readonly newParent?: string;
}

/** The statement that a new key of `section` follows. */
export const endOf = (section: Section | undefined): Statement | null =>
  section?.lines.at(-1) ?? section?.header ?? null;

/**
 * Places a new key. `beside` is a line of the same list or record, which it follows unless another
 * section matches more of it.
 */
export function place(
  path: Path,
  { sections, formOf }: Outline,
  beside: Keyed | undefined,
  dialect: Dialect,
  context: FormatContext,
): Place {
  const key = joinKey(path);
  const holds = (name: string): boolean => spellKey(name, '=', dialect) !== undefined;
  const borders = new Set(path.map((_, count) => joinKey(path.slice(0, count)).length));
  const besideSection = beside && formOf(beside.section.name);
  const anchorIn = (normal: string): Anchor =>
    normal === besideSection ? beside!.line : endOf(sections.get(normal));
  const topLevel = dialect.topLevelName?.(key);

  for (let cut = key.length - 2; cut > 0 && topLevel === undefined; cut--) {
    if (key[cut] !== '.' && key[cut] !== ':') continue;
    const normal = formOf(key.slice(0, cut));
    const section = sections.get(normal);
    // A section that ends within a record's name must not change how that name is spelt.
    if (!section || !(borders.has(cut) || key.startsWith(`${section.name}.`))) continue;
    const name = key.slice(cut + 1);
    if (holds(name)) return { anchor: anchorIn(normal), name };
  }

  const dot = key.indexOf('.');
  if (dot > 0 && topLevel === undefined && besideSection !== '') {
    const header = spellHeader(key.slice(0, dot), dialect);
    const name = key.slice(dot + 1);
    if (header !== undefined && holds(name)) return { anchor: header, name };
  }

  const name = topLevel ?? key;
  if (holds(name)) return { anchor: anchorIn(''), name };
  return context.refuse(
    'INI cannot hold this key; choose a name of one line, without quotes or "[]"',
  );
}

/** How a user would add `key`: `[db] url`. */
export function nameOf(key: string, { program, topLevelName }: Dialect): string {
  const dot = !program ? key.indexOf('.') : program.home ? key.lastIndexOf('.') : -1;
  return topLevelName?.(key) ?? (dot > 0 ? `[${key.slice(0, dot)}] ${key.slice(dot + 1)}` : key);
}
