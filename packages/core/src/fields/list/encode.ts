import { LENGTH } from '../../keys/grammar.ts';
import { MAX_LENGTH, TOO_LONG } from '../../lookup/elements.ts';
import { joinList } from '../../lookup/list-text.ts';
import { keep, newLookup, placeBelow, type Place } from '../../lookup/lookup.ts';
import type { Edit, Encoding, ListNode } from '../../schema/node.ts';
import type { StoreChange } from '../../store/store-change.ts';
import { placeHolding } from '../collection/collection.ts';
import { changeOf, wouldLose, replacing, unreadIn } from '../collection/replace.ts';
import { readElements } from './read.ts';

/**
 * The edits that carry along what the schema does not read in each element that stays as it was.
 * An element that changes has no identity, so it cannot claim the members of an old one.
 */
function carried(
  node: ListNode,
  place: Place,
  content: readonly Edit[],
  encoding: Encoding,
): Edit[] {
  if (!wouldLose(node, place, encoding)) return [];
  const oldIndexes = new Map<string | null, number[]>();
  readElements(node, place, newLookup()).forEach(([, { text }], index) => {
    oldIndexes.set(text, [...(oldIndexes.get(text) ?? []), index]);
  });
  const layers = place.layers.filter(({ store }) => encoding.targets.includes(store));
  return readElements(node, placeHolding(content, place, ''), newLookup()).flatMap(
    ([, { text }], index) => {
      const old = oldIndexes.get(text)?.shift();
      if (old === undefined) return [];
      return layers.flatMap((layer) =>
        unreadIn(layer, node.item, placeBelow(place, [old])).map((entry) => ({
          change: changeOf(entry, placeBelow(place, [index])),
          layers: place.layers,
          only: layer.store,
        })),
      );
    },
  );
}

/** The edits that store a whole list. */
export function encodeList(
  node: ListNode,
  value: unknown,
  place: Place,
  encoding: Encoding,
): Edit[] {
  const { key, path, layers } = place;
  const { item, form } = node;
  const edit = (change: StoreChange): Edit => ({ change, layers });
  if (encoding.option && typeof value === 'string')
    return [edit({ key, path, text: value, type: 'list' })];
  if (!Array.isArray(value) || value.length > MAX_LENGTH) {
    const message = Array.isArray(value) ? TOO_LONG : 'is a list; give an array';
    encoding.lookup.problems.push({ key, message });
    return [];
  }

  const lookup = newLookup(encoding.lookup);
  const members = [...value].flatMap((element: unknown, index) => {
    // The old elements go, so no store has anything at the place of a new one.
    const at = placeBelow(place, [index], []);
    if (element !== null) return item.encode(element, at, { ...encoding, lookup, merge: 0 });
    lookup.problems.push({ key: at.key, message: 'is null; leave the element out' });
    return [];
  });
  keep(encoding.lookup, lookup);
  if (lookup.problems.length) return [];

  const count = placeBelow(place, [LENGTH]);
  const length = { key: count.key, path: count.path, text: String(value.length), type: 'length' };
  const elements = [length, ...members.map(({ change }) => change)];
  if (item.kind !== 'value') {
    const content = elements.map(edit);
    return replacing(node, place, [...content, ...carried(node, place, content, encoding)]);
  }
  const texts = members.map(({ change }) => change.text!);
  const text = item.type === 'free-form' ? `[${texts.join()}]` : joinList(texts, form.separator);
  return replacing(node, place, [edit({ key, path, text, type: 'list', elements })]);
}
