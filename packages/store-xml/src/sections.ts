import type { DeclaredSegment } from '@confstack/core';
import { memberOf } from './declared.ts';
import { attributeOf, type Element, isEncrypted } from './element.ts';
import type { Findings } from './findings.ts';
import { type Include, partsOf } from './includes.ts';
import { adviceOn, applyTo, type PairForm, type Pairs } from './pairs.ts';
import { errorAt } from './place.ts';

const KEY_VALUE: PairForm = ['key', 'value'];

/** The sections whose names are whole keys, in the order in which they are asked. */
const BUILT_IN = new Map<string, PairForm>([
  ['appSettings', KEY_VALUE],
  ['connectionStrings', ['name', 'connectionString']],
]);

/** Whether `root` is that of an app.config, or of a section that one includes. */
export const isAppRoot = ({ name }: Element): boolean =>
  name === 'configuration' || BUILT_IN.has(name);

/** The sections that apply to the application itself, rather than to one of its folders or pages. */
function ownSections(root: Element): Element[] {
  if (BUILT_IN.has(root.name)) return [root];
  if (root.name !== 'configuration') {
    const message =
      'the root element is not <configuration>; rename it, or read plain XML with xmlFile';
    throw errorAt(root.place, 'WRONG_SHAPE', message);
  }
  return root.children.flatMap((child) => {
    if (child.name !== 'location') return child;
    return /^(\.[/\\]?)?$/.test(attributeOf(child, 'path')?.trim() ?? '') ? child.children : [];
  });
}

/** The declared sections in which `file` names an include. In others it is a plain attribute. */
function sectionsWithFile(declarations: Element, prefix = ''): string[] {
  return declarations.children.flatMap((child) => {
    const path = prefix + attributeOf(child, 'name');
    if (child.name === 'sectionGroup') return sectionsWithFile(child, `${path}.`);
    const type = attributeOf(child, 'type') ?? '';
    return /\b(AppSettingsSection|NameValueFileSectionHandler)\b/.test(type) ? path : [];
  });
}

/** Finds the keys of an app.config. */
export function readSections(
  root: Element,
  found: Findings,
  declared: DeclaredSegment,
  include: Include,
): void {
  const sections = new Map<string, Pairs>([...BUILT_IN.keys()].map((name) => [name, new Map()]));
  const withFile = new Set(['appSettings']);

  function visit(section: Element, path: string): void {
    const form = BUILT_IN.get(found.admit(path, section.place));
    const pairs: Pairs = sections.get(path) ?? new Map();
    sections.set(path, pairs);
    for (const part of partsOf(section, withFile.has(path), include)) {
      if (isEncrypted(part)) return found.refuseEncrypted(form ? '' : path, part.place);
      if (form && part.text?.trim()) {
        throw errorAt(part.place, 'WRONG_SHAPE', `this section holds text; ${adviceOn(form)}`);
      }
      for (const child of part.children) {
        if (applyTo(pairs, child, form ?? KEY_VALUE)) continue;
        if (form) {
          const message = `this does not belong in the section; ${adviceOn(form)}`;
          throw errorAt(child.place, 'WRONG_SHAPE', message);
        }
        visit(child, `${path}.${child.name}`);
      }
    }
  }

  for (const section of ownSections(root)) {
    const { name, place } = section;
    const meant = [...BUILT_IN.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
    if (meant && meant !== name) {
      throw errorAt(place, 'WRONG_SHAPE', `letter case matters here; write <${meant}>`);
    }
    if (name === 'add') {
      const message = 'this is in no section; move it into <appSettings> or <connectionStrings>';
      throw errorAt(place, 'WRONG_SHAPE', message);
    }
    if (name !== 'configSections') visit(section, name);
    else for (const path of sectionsWithFile(section)) withFile.add(path);
  }
  for (const [path, pairs] of sections) {
    const isBuiltIn = BUILT_IN.has(path);
    const isPrefixed = !isBuiltIn || !!memberOf(declared, path);
    // Of two spellings of one key, such as a:b and a.b, the later one counts.
    const latest = new Map([...pairs].map(([name, pair]) => [name.replaceAll(':', '.'), pair]));
    for (const { name, text, place } of latest.values()) {
      const key = `${path}.${name}`;
      if (text !== undefined) {
        if (isBuiltIn && name) found.add(name, text, place);
        if (isPrefixed) found.add(key, text, place);
      } else if (memberOf(memberOf(declared, path), name)?.type && !found.has(key)) {
        // Other sections have forms of their own, so this is a fault only where a setting reads it.
        found.refuse(key, place, `has no value here; ${adviceOn(KEY_VALUE)}`);
      }
    }
  }
}
