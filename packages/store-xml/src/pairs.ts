import { attributeOf, type Element } from './element.ts';
import type { Place } from './place.ts';

/** What the `<add>` elements of a section have left, by name in lower case. A misspelt one has no text. */
export type Pairs = Map<string, { name: string; text: string | undefined; place: Place }>;

/** The attributes of a section's `<add>` that hold the name and the text. */
export type PairForm = readonly [name: string, text: string];

/** Applies `element` to `pairs`. Returns whether it was an `<add>`, `<remove>` or `<clear>` in `form`. */
export function applyTo(pairs: Pairs, element: Element, form: PairForm): boolean {
  if (element.name === 'clear') {
    pairs.clear();
    return true;
  }
  const name = attributeOf(element, form[0]);
  if (element.name === 'remove' && name !== undefined) {
    pairs.delete(name.toLowerCase());
    return true;
  }
  const meant = element.attributes.find((each) => each.name.toLowerCase() === form[0])?.text;
  if (element.name.toLowerCase() !== 'add' || meant === undefined) return false;
  // An <add> with only a name is empty. One that has its text elsewhere must not pass for that.
  const isBare = element.attributes.length === 1 && !element.text && !element.children.length;
  const isExact = element.name === 'add' && name !== undefined;
  const text = isExact ? (attributeOf(element, form[1]) ?? (isBare ? '' : undefined)) : undefined;
  // Deleted first, so that the pairs stay in the order in which they were last added.
  pairs.delete(meant.toLowerCase());
  pairs.set(meant.toLowerCase(), { name: meant, text, place: element.place });
  return text !== undefined;
}

/** What a section in `form` may hold, as advice. */
export function adviceOn([name, text]: PairForm): string {
  return `write <add ${name}="..." ${text}="..."/>, <remove ${name}="..."/> or <clear/>, in this letter case`;
}
