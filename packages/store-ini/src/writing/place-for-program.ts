import { joinKey, looseName } from '@confstack/core';
import type { FormatContext, Path } from '@confstack/store-file';
import type { Dialect, Program } from '../dialects/dialect.ts';
import type { Outline, Section } from './outline.ts';
import { type Anchor, endOf, type Place } from './place.ts';
import { spellHeader, spellKey } from './spell.ts';

function cutAt(key: string, dot: number): [section: string, name: string] {
  return [key.slice(0, Math.max(dot, 0)), key.slice(dot + 1)];
}

/** Places a new key where the program of `dialect` looks for it, or refuses it. */
export function placeForProgram(
  path: Path,
  outline: Outline,
  dialect: Dialect,
  context: FormatContext,
): Place {
  const program = dialect.program!;
  const key = joinKey(path);
  const holds = (name: string): boolean => spellKey(name, '=', dialect) !== undefined;
  const sectionAt = (name: string): Section | undefined =>
    outline.sections.get(outline.formOf(name));
  const anchorIn = (name: string): Anchor | undefined =>
    endOf(sectionAt(name)) ?? spellHeader(name, dialect);

  function inSection(): Place | undefined {
    const last = String(path.at(-1));
    const [above, own] = cutAt(key, key.lastIndexOf('.'));
    if (!above) {
      if (program.topLevel?.test(key)) return { anchor: endOf(sectionAt('')), name: key };
      const suggestion = `${likelySection(key, outline, program)}.${key}`;
      context.refuse(`${program.name} reads no key outside a section; write ${suggestion}`);
    }
    const [outer, group] = cutAt(above, above.lastIndexOf('.'));
    const near = outer && !sectionAt(above) ? (sectionAt(outer)?.lines ?? []) : [];
    const kin = near.findLast((line) => (line.parent ?? line).name === group);
    if (kin && (kin.parent || kin.text === undefined)) {
      return { anchor: kin, name: own, indent: kin.parent ? kin.indent : `${kin.indent}  ` };
    }
    const anchor = !sectionAt(above) && program.nests?.(outer, group) && anchorIn(outer);
    if (anchor)
      return { anchor, name: own, newParent: group, indent: `${near[0]?.indent ?? ''}  ` };

    // A name holds dots if it came whole, if the program has such names, or if its neighbours do.
    const isLikeOthers = near.some((line) => !line.refused && line.name.startsWith(`${group}.`));
    const dots = [
      key.endsWith(`.${last}`) && last.includes('.') ? key.length - last.length - 1 : -1,
      program.dottedKey ? key.search(program.dottedKey) : -1,
      isLikeOthers ? outer.length : -1,
      above.length,
    ];
    for (const [section, name] of dots.map((dot) => cutAt(key, dot))) {
      const anchor = section && holds(name) && anchorIn(section);
      if (anchor) return { anchor, name };
    }
    return undefined;
  }

  function inFlatFile(): Place | undefined {
    const all = [...outline.sections.values()];
    const scope = all.findLast(({ counts, name }) => counts && key.startsWith(`${name}.`));
    const name = scope ? key.slice(scope.name.length + 1) : key;
    if (!holds(name)) return undefined;
    if (scope) return { anchor: endOf(scope), name };
    const [first, rest] = cutAt(key, key.indexOf('.'));
    const named = first ? sectionAt(first) : undefined;
    const isTitle =
      first.toLowerCase() === program.name.toLowerCase() ||
      rest.toLowerCase().startsWith(`${first.toLowerCase()}.`) ||
      named?.lines.some((line) => line.name === rest && line.name.includes('.'));
    if (isTitle) context.refuse(`sections do not count for ${program.name}; write ${rest}`);
    // All that follows a scope belongs to it.
    const limit = all.find(({ counts }) => counts)?.header!.start ?? Infinity;
    const anchors = [named, sectionAt(program.name), ...all].map(endOf);
    return { anchor: anchors.find((anchor) => anchor && anchor.start < limit) ?? null, name };
  }

  return (
    (program.home ? inSection() : inFlatFile()) ??
    context.refuse(
      `${program.name} allows no such key or section; choose a name of letters, digits and "-"`,
    )
  );
}

/** The section that a user most likely meant for `name`. */
function likelySection(name: string, { sections }: Outline, { home }: Program): string {
  const all = [...sections.values()].filter(({ counts }) => counts);
  const holders = all.filter(({ lines }) =>
    lines.some((line) => looseName(line.name) === looseName(name)),
  );
  const names = (holders.length ? holders : all).map((section) => section.name);
  return names.includes(home!) ? home! : (names[0] ?? home!);
}
