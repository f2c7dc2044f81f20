import { type DeclaredKeys, joinKey, type StoreChange, splitKey } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { kindOf } from '../document/list-entries.ts';
import { listKeys } from '../document/list-keys.ts';
import { findReading, findValue } from '../document/spellings.ts';
import type { FormatEntry, Path } from '../format/format.ts';
import { scopeOf } from './exact.ts';
import type { Step } from './steps.ts';
import { editFor } from './target.ts';

/** The entry of the element that `step` removes, if it is in an array that can close the gap. */
export function arrayElement(
  document: Document,
  declared: DeclaredKeys,
  step: Step,
): FormatEntry | undefined {
  const { nested, editMany } = document.format;
  if (!step.closesGap || typeof step.path.at(-1) !== 'number' || !nested || !editMany) return;
  const [element] = editFor(document, declared, step).replaces;
  if (typeof element?.path.at(-1) !== 'number') return;
  const length = findValue(document, declared, joinKey([...step.path.slice(0, -1), '$l']));
  // A length that is spelt out beside the array would not follow it.
  return length && !length.impliedBy ? undefined : element;
}

/** `rest` of a key below a list once the element at `index` has gone, unless it goes with it. */
function moved(rest: Path, index: number): Path | undefined {
  const [first, ...inner] = rest;
  if (first === index) return undefined;
  return typeof first === 'number' && first > index ? [first - 1, ...inner] : rest;
}

/** Whether `after` is `before` without `element`, and with the later ones moved up. */
export function closedGap(before: Document, after: Document, element: FormatEntry): boolean {
  const list = element.path.slice(0, -1);
  const contentOf = (document: Document, index: number): string =>
    document.entries
      .flatMap((entry) => {
        const { path, text } = entry;
        const isInList = list.every((name, depth) => name === path[depth]);
        const rest = isInList ? moved(path.slice(list.length), index) : path;
        return rest ? JSON.stringify([isInList, rest, text, kindOf(document, entry)]) : [];
      })
      .sort()
      .join();
  return contentOf(before, Number(element.path.at(-1))) === contentOf(after, Infinity);
}

/** The changes that write a list of flat or repeated keys anew, without the element of `step`. */
export function withoutElement(whole: Document, declared: DeclaredKeys, step: Step): StoreChange[] {
  const [list, index] = [step.path.slice(0, -1), Number(step.path.at(-1))];
  const { exact } = step;
  const key = joinKey(list);
  const document = scopeOf(whole, declared, { ...step, key, path: list });
  const parts = listKeys(document, declared, key).map(splitKey);
  const length = Number(findValue(document, declared, `${key}.$l`)?.text ?? 0);
  if (index >= length && !parts.some(([first]) => first === index)) return [];

  const changes = parts.flatMap((rest): StoreChange[] => {
    const to = moved(rest, index);
    const reading = findReading(document, declared, joinKey([...list, ...rest]));
    const entry = document.entryOf(reading);
    if (!to || !entry || reading?.text === undefined) return [];
    if (entry.unreadable !== undefined) whole.context(step.key).refuse(entry.unreadable);
    const path = [...list, ...to];
    const isLength = to.at(-1) === '$l';
    const text = isLength && to.length === 1 && index < length ? String(length - 1) : reading.text;
    const type = isLength ? 'length' : kindOf(document, entry);
    return [{ key: joinKey(path), path, text, type, exact }];
  });
  // A length comes before the elements that it counts.
  const rank = ({ type, path }: StoreChange): number => path.length - (type === 'length' ? 0.5 : 0);
  changes.sort((a, b) => rank(a) - rank(b));
  return [{ key, path: list, text: null, type: 'list', below: true, exact }, ...changes];
}
