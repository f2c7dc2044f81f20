import type { Place } from './place.ts';

/** The most levels that elements, or the segments of a key, may have. */
export const maxDepth = 100;
/** What to say of more. */
export const tooDeep = `this is nested more than ${maxDepth} deep; write it with fewer levels`;

/** An attribute, named without its namespace prefix. */
export interface Attribute {
  readonly name: string;
  readonly text: string;
  readonly place: Place;
}

/** An element, named without its namespace prefix. */
export interface Element {
  readonly name: string;
  readonly place: Place;
  /** Those that hold data: none of `xmlns`, `xml:`, XML Schema or transforms. */
  readonly attributes: readonly Attribute[];
  readonly children: Element[];
  /** Whether `xsi:nil` marks it as having no value. */
  readonly isNil: boolean;
  /** Whether a child stands in the middle of its text, as in `a<br/>b`. */
  isInterrupted: boolean;
  /** Its own text. `<a/>` has none, nor has an element with only space between its children. */
  text: string | undefined;
}

/** The text of the attribute that is spelt exactly `name`. */
export function attributeOf(element: Element, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name)?.text;
}

/** Whether the content of `element` is cipher text. */
export function isEncrypted(element: Element): boolean {
  return (
    !!attributeOf(element, 'configProtectionProvider') ||
    element.children.some(
      ({ name, children }) =>
        name === 'EncryptedData' && children.some((child) => child.name === 'CipherData'),
    )
  );
}
