import type { DeclaredSegment } from '@confstack/core';
import { isSingle, memberOf } from './declared.ts';
import type { Attribute, Element } from './element.ts';

/** The name as a part of a key. .NET writes a character that a name cannot hold as `_x0020_`. */
export function keyName({ name }: Element | Attribute): string {
  return name.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** The `Name` attribute, in any letter case. */
export function nameAttribute(element: Element): Attribute | undefined {
  return element.attributes.find(({ name }) => name.toLowerCase() === 'name');
}

/** `elements` in groups of one name, whatever its letter case, in the order of first appearance. */
export function groupBy(
  elements: readonly Element[],
  nameOf: (element: Element) => string,
): Element[][] {
  const groups = new Map<string, Element[]>();
  for (const element of elements) {
    const name = nameOf(element).toLowerCase();
    const group = groups.get(name);
    if (group) group.push(element);
    else groups.set(name, [element]);
  }
  return [...groups.values()];
}

/** Whether an attribute or a child of `element` is one that `declared` declares. */
function hasMemberOf(
  declared: DeclaredSegment | undefined,
  { attributes, children }: Element,
): boolean {
  return [...attributes, ...children].some((part) => memberOf(declared, keyName(part)));
}

/** Whether the schema has a place for the segment that the `Name` attribute of `element` makes. */
export function isPlacedByName(element: Element, declared: DeclaredSegment): boolean {
  const name = nameAttribute(element)?.text;
  if (!name) return false;
  const member = memberOf(declared, name);
  if (
    member &&
    (declared.type === 'record' || member.type === 'list' || member.type === 'record')
  ) {
    return true;
  }
  if (isSingle(member) ? element.text !== undefined : hasMemberOf(member, element)) return true;
  // A name may equal that of a setting by chance, and a method takes any name.
  return (!!member || declared.children.has('*')) && !hasMemberOf(declared, element);
}

/** Whether `element` holds the items of a list of groups, where it should be one of them. */
export function hidesItems(element: Element, item: DeclaredSegment | undefined): boolean {
  return !hasMemberOf(item, element) && element.children.some((child) => hasMemberOf(item, child));
}

/** Whether `element` only stands around the items, as in `<hosts><host/><host/></hosts>`. */
function isWrapper(element: Element, item: DeclaredSegment | undefined, isNamed: boolean): boolean {
  const { children, attributes, text } = element;
  if (text?.trim() || attributes.length > Number(isNamed)) return false;
  if (!children.length) return true;
  if (groupBy(children, keyName).length > 1 || memberOf(item, keyName(children[0]!))) return false;
  return isSingle(item) || item?.type === 'list' || children.every((child) => !child.text);
}

/** The items of the list that `siblings` make, in order. */
export function listItems(
  siblings: Element[],
  item: DeclaredSegment | undefined,
  isNamed: boolean,
): Element[] {
  const [first, second] = siblings as [Element, ...Element[]];
  const items = !second && isWrapper(first, item, isNamed) ? first.children : siblings;
  // .NET's way to number them: Name="0", Name="1".
  const indexOf = (element: Element): number => Number(nameAttribute(element)?.text || NaN);
  const isNumbered = !memberOf(item, 'name') && items.every((each) => indexOf(each) >= 0);
  return isNumbered ? items.toSorted((a, b) => indexOf(a) - indexOf(b)) : items;
}
