import { type DeclaredSegment, joinKey } from '@confstack/core';
import { isSingle, memberOf, takesRepeats } from './declared.ts';
import { type Attribute, type Element, isEncrypted } from './element.ts';
import type { Findings } from './findings.ts';
import { errorAt, type Place } from './place.ts';
import {
  groupBy,
  hidesItems,
  isPlacedByName,
  keyName,
  listItems,
  nameAttribute,
} from './siblings.ts';

const below = (key: string, name: string): string => joinKey(key ? [key, name] : [name]);

/** Whether `text` is a JSON object, whose members the core reads in the place of a group's. */
function isObjectText(text: string): boolean {
  try {
    return Object.getPrototypeOf(JSON.parse(text)) === Object.prototype;
  } catch {
    return false;
  }
}

/** Finds the keys of plain XML. */
export function readElements(root: Element, found: Findings, schema: DeclaredSegment): void {
  function add(key: string, text: string, place: Place): void {
    if (!found.add(key, text, place)) found.refuse(key, place, 'is given twice; keep one');
  }

  function readOne(
    element: Element,
    key: string,
    declared?: DeclaredSegment,
    naming?: Attribute,
  ): void {
    const { text, place, children } = element;
    found.admit(key, place);
    if (isEncrypted(element)) return found.refuseEncrypted(key, place);
    const attributes = element.attributes.filter((attribute) => attribute !== naming);
    const hasMembers = attributes.length > 0 || children.length > 0;
    const wantsText = isSingle(declared);
    const wantsOnlyText = wantsText && !declared?.children.size;
    if (wantsOnlyText && hasMembers && text === undefined && !element.isNil) {
      found.refuse(key, place, 'has elements or attributes but no text; write one value in it');
    } else if (
      wantsOnlyText ? children.length : (wantsText || !declared) && element.isInterrupted
    ) {
      found.refuse(key, place, 'has an element in its text; remove it, or write &lt; for its <');
    } else if (key && declared && !wantsText && !hasMembers && text?.trim()) {
      if (isObjectText(text)) add(key, text, place);
      else found.refuse(key, place, 'is one value; write its settings as elements or attributes');
    } else if (
      key &&
      text !== undefined &&
      (wantsText || text.trim() || !(declared || hasMembers))
    ) {
      add(key, text, place);
    }
    // In a record, whatever stands beside a value would pass for further names.
    if (wantsOnlyText) return;
    for (const attribute of declared?.type === 'record' ? attributes : element.attributes) {
      add(below(key, keyName(attribute)), attribute.text, attribute.place);
    }
    for (const siblings of groupBy(children, keyName)) {
      const name = keyName(siblings[0]!);
      readSiblings(siblings, below(key, name), memberOf(declared, name));
    }
  }

  function readList(
    items: readonly Element[],
    key: string,
    place: Place,
    list?: DeclaredSegment,
  ): void {
    add(`${key}.$l`, String(items.length), place);
    items.forEach((element, index) => {
      const itemKey = joinKey([key, index]);
      const item = list?.children.get('[*]') ?? list?.children.get(index);
      const isEmpty = element.text === undefined && !element.children.length;
      if (item?.type === 'list') readRepeats([element], itemKey, item);
      // A list has no gaps.
      else if (isEmpty && !element.attributes.length && (!item || isSingle(item))) {
        add(itemKey, '', element.place);
      } else if (hidesItems(element, item)) {
        const message =
          'has its settings one level too deep; put all of the items, and nothing else, in one element with no attributes';
        found.refuse(itemKey, element.place, message);
      } else readOne(element, itemKey, item);
    });
  }

  /** Reads elements that all have the same key. */
  function readRepeats(
    all: Element[],
    key: string,
    declared?: DeclaredSegment,
    isNamed = false,
  ): void {
    const [first, second] = all as [Element, ...Element[]];
    if (!second && (declared?.type !== 'list' || first.isNil || isEncrypted(first))) {
      readOne(first, key, declared, isNamed ? nameAttribute(first) : undefined);
    } else if (second && declared && !takesRepeats(declared)) {
      found.refuse(key, second.place, 'is repeated; keep one element, or declare a list');
    } else {
      const item = declared?.children.get('[*]');
      readList(listItems(all, item, isNamed), key, first.place, declared);
    }
  }

  /** Reads elements of one name, which their `Name` attributes may set apart. */
  function readSiblings(siblings: Element[], key: string, declared?: DeclaredSegment): void {
    const nameOf = (element: Element): string => nameAttribute(element)?.text ?? '';
    // Where the schema has no place for the further segment, `Name` is an attribute like any other.
    const hasNoPlace = !!declared && !siblings.some((element) => isPlacedByName(element, declared));
    // Several names may yet be bound as sections, unless the name is itself a setting.
    const mustBeOne =
      siblings.length === 1 ||
      isSingle(declared) ||
      (declared?.type !== 'record' && declared?.children.has('name'));
    if (declared?.type === 'list' || (hasNoPlace && mustBeOne)) {
      return readRepeats(siblings, key, declared);
    }
    for (const alike of groupBy(siblings, nameOf)) {
      const name = nameOf(alike[0]!);
      if (name) readRepeats(alike, below(key, name), memberOf(declared, name), true);
      else readRepeats(alike, key, declared);
    }
  }

  if (root.text?.trim()) {
    const message = 'text directly in the root element has no key; put an element around it';
    throw errorAt(root.place, 'WRONG_SHAPE', message);
  }
  readSiblings([root], '', schema.children.size ? schema : undefined);
}
