import { type DeclaredKeys, joinKey, looseName } from '@confstack/core';
import type { Document } from '../document/document.ts';
import { kindOf } from '../document/list-entries.ts';
import type { FormatEntry, FormatValue, Path } from '../format/format.ts';
import { applyStep } from './apply-changes.ts';
import { singleOf } from './draft.ts';
import { scopeOf } from './exact.ts';
import type { Step } from './steps.ts';

/** The entries of each key, in any spelling. A list is one key, since half of one means nothing. */
function entriesByKey(document: Document): Map<string, FormatEntry[]> {
  const byKey = new Map<string, FormatEntry[]>();
  for (const entry of document.entries) {
    if (kindOf(document, entry) === 'null' && typeof entry.path.at(-1) !== 'number') continue;
    const key = looseName(joinKey(entry.path)).replace(/(?:\[\d+\].*|\.\$l)$/s, '');
    const entries = byKey.get(key);
    if (entries) entries.push(entry);
    else byKey.set(key, [entry]);
  }
  return byKey;
}

const contentOf = (entries: readonly FormatEntry[] = []): string =>
  JSON.stringify(entries.map(({ path, text, length }) => [path, text, length]));

const isBelow = (inner: Path, outer: Path): boolean =>
  inner.length > outer.length && outer.every((name, depth) => name === inner[depth]);

/** The steps that write `entries` anew, by their paths. */
function stepsToWrite(document: Document, entries: readonly FormatEntry[] = []): Map<string, Step> {
  let next = 0;

  function takeValue(): FormatValue {
    const entry = entries[next++]!;
    const { path, text, length } = entry;
    if (text !== undefined) return singleOf(text, kindOf(document, entry));
    const members = new Map<string, FormatValue>();
    while (next < entries.length && isBelow(entries[next]!.path, path)) {
      const member = entries[next]!;
      const value = takeValue();
      if (length !== undefined || kindOf(document, member) !== 'null') {
        members.set(String(member.path.at(-1)), value);
      }
    }
    return length === undefined
      ? { kind: 'object', members }
      : { kind: 'list', elements: [...members.values()] };
  }

  const values = new Map<string, { path: Path; repeats: FormatValue[] }>();
  while (next < entries.length) {
    const { path } = entries[next]!;
    const id = JSON.stringify(path);
    if (!values.has(id)) values.set(id, { path, repeats: [] });
    values.get(id)!.repeats.push(takeValue());
  }
  return new Map(
    [...values].map(([id, { path, repeats }]) => {
      const isList = document.format.repeatsAreLists && repeats.length > 1;
      const value: FormatValue = isList ? { kind: 'list', elements: repeats } : repeats.at(-1)!;
      return [id, { key: joinKey(path), path, value, below: value.kind !== 'single', exact: true }];
    }),
  );
}

/** `found` with each key that a write took from `before` to `after` put back, if it still is so. */
export function revert(
  declared: DeclaredKeys,
  found: Document,
  before: Document,
  after: Document,
): Document {
  const [now, old, written] = [entriesByKey(found), entriesByKey(before), entriesByKey(after)];
  const added: Step[] = [];
  const lost: Step[] = [];
  for (const key of new Set([...written.keys(), ...old.keys()])) {
    const content = contentOf(written.get(key));
    if (content === contentOf(old.get(key)) || content !== contentOf(now.get(key))) continue;
    const restoring = stepsToWrite(before, old.get(key));
    for (const step of restoring.values()) lost.push(step);
    for (const [id, step] of stepsToWrite(after, written.get(key))) {
      if (!restoring.has(id)) added.push(step);
    }
  }

  let document = found;
  // Members go before their object, which stays if someone else has put one in it.
  for (const step of added.toReversed()) {
    const isInUse =
      step.value?.kind === 'object' && scopeOf(document, declared, step).entries.length > 1;
    if (!isInUse) document = applyStep(document, declared, { ...step, value: null });
  }
  return lost
    .sort((a, b) => a.path.length - b.path.length)
    .reduce((next, step) => applyStep(next, declared, step), document);
}
