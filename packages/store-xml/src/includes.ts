import { ConfigError } from '@confstack/core';
import { attributeOf, type Element } from './element.ts';
import { errorAt } from './place.ts';

/** Gives the root of the file that `from` names as `target`. */
export type Include = (from: Element, target: string, optional: boolean) => Element | undefined;

// Ends what comparing paths cannot: loops through links, and files that multiply each other.
const maxIncludes = 200;

/** Includes files through `open`, and blames a fault on the element that names the file. */
export function includer(
  open: (from: string, target: string, optional: boolean) => Element | undefined,
): Include {
  let count = 0;
  return ({ place }, target, optional) => {
    if (++count > maxIncludes) {
      const message = `more than ${maxIncludes} files are included; look for a loop, or merge some`;
      throw errorAt(place, 'INVALID_INCLUDE', message);
    }
    try {
      return open(place.file, target, optional);
    } catch (error) {
      if (!(error instanceof ConfigError) || error.code !== 'FILE_NOT_FOUND') throw error;
      const message = `configSource names ${error.problems[0]?.source}, which does not exist; create it, or correct the path`;
      throw errorAt(place, error.code, message);
    }
  };
}

/**
 * The elements that make up `section`, in the order in which they apply: the one that its
 * `configSource` names instead of it, and then the one that its `file` names, if it `takesFile`.
 */
export function partsOf(section: Element, takesFile: boolean, include: Include): Element[] {
  const parts: Element[] = [];
  const visited = new Set([section.place.file]);
  for (let part: Element | undefined = section; part;) {
    parts.push(part);
    const source: string | undefined = attributeOf(part, 'configSource')?.trim();
    const file: string | undefined = takesFile ? attributeOf(part, 'file')?.trim() : undefined;
    if (source && (file || part.children.length)) {
      const message = 'a section with configSource holds nothing else; move the rest to that file';
      throw errorAt(part.place, 'INVALID_INCLUDE', message);
    }
    const target: string | undefined = source || file;
    const next: Element | undefined = target ? include(part, target, !source) : undefined;
    if (next && visited.has(next.place.file)) {
      const message = 'this includes a file that leads back here; remove the attribute';
      throw errorAt(part.place, 'INVALID_INCLUDE', message);
    }
    if (next && next.name !== section.name) {
      const message = `this file is included as a section; make <${section.name}> its root element`;
      throw errorAt(next.place, 'INVALID_INCLUDE', message);
    }
    if (next) visited.add(next.place.file);
    part = next;
  }
  return parts;
}
