import { joinKey } from '@confstack/core';
import type { FormatContext, Path } from '@confstack/store-file';
import type { Keyed, Outline } from './outline.ts';
import { spellHeader, spellKey } from './spell.ts';
import type { Dialect, Statement } from './statement.ts';

/** Where a new key goes: after a statement, under a new header, or (`null`) above all sections. */
export type Anchor = Statement | string | null;

/**
 * The place of a new key, and its name there. `beside` is a line of the same list or record, which
 * it follows unless another section matches more of it.
 */
export function place(
  path: Path,
  { sections, formOf }: Outline,
  beside: Keyed | undefined,
  dialect: Dialect,
  context: FormatContext,
): { anchor: Anchor; name: string } {
  const key = joinKey(path);
  const holds = (name: string): boolean => spellKey(name, '=', dialect) !== undefined;
  const borders = new Set(path.map((_, count) => joinKey(path.slice(0, count)).length));
  const besideSection = beside && formOf(beside.section);
  const topLevel = dialect.topLevelName?.(key);

  for (let cut = key.length - 2; cut > 0 && topLevel === undefined; cut--) {
    if (key[cut] !== '.' && key[cut] !== ':') continue;
    const normal = formOf(key.slice(0, cut));
    const section = sections.get(normal);
    // A section that ends within a record's name must not change how that name is spelt.
    if (!section || !(borders.has(cut) || key.startsWith(`${section.name}.`))) continue;
    const name = key.slice(cut + 1);
    if (holds(name))
      return { anchor: normal === besideSection ? beside!.line : section.last, name };
  }

  const dot = key.indexOf('.');
  if (dot > 0 && topLevel === undefined && besideSection !== '') {
    const header = spellHeader(key.slice(0, dot), dialect);
    const name = key.slice(dot + 1);
    if (header !== undefined && holds(name)) return { anchor: header, name };
  }

  const name = topLevel ?? key;
  if (!holds(name))
    context.refuse('INI cannot hold this key; choose a name of one line, without quotes or "[]"');
  return { anchor: besideSection === '' ? beside!.line : (sections.get('')?.last ?? null), name };
}

/** How a user would add `key`: `[db] url`. */
export function nameOf(key: string, dialect: Dialect): string {
  const dot = key.indexOf('.');
  const sectioned = dot > 0 ? `[${key.slice(0, dot)}] ${key.slice(dot + 1)}` : key;
  return dialect.topLevelName?.(key) ?? sectioned;
}
