import type { StoreChange } from '@confstack/core';
import type { FormatValue, Path } from '../format/format.ts';
import { freeFormOf } from './free-form.ts';

/** A new value while the changes that make it up are being gathered. */
export interface Draft {
  single?: StoreChange;
  length?: number;
  /** The list as one text. */
  text?: string;
  readonly parts: Map<string | number, Draft>;
}

/** A draft that holds nothing yet. */
export const newDraft = (): Draft => ({ parts: new Map() });

const isBlank = (draft: Draft): boolean =>
  !draft.single && draft.length === undefined && !draft.parts.size;

/** The draft at `path`, or `undefined` if one value could not hold it beside what is there. */
function descend(draft: Draft, path: Path): Draft | undefined {
  for (const segment of path) {
    const fits =
      typeof segment === 'number' ? segment < (draft.length ?? 0) : draft.length === undefined;
    if (draft.single || !fits) return undefined;
    const part = draft.parts.get(segment) ?? newDraft();
    draft.parts.set(segment, part);
    draft = part;
  }
  return draft;
}

/** Adds `change` at `path` below `root`, and tells whether it could. */
export function addToDraft(root: Draft, path: Path, change: StoreChange): boolean {
  const { text, elements } = change;
  if (text === null) {
    // All below is gone already, but the entry that holds the unset member still exists.
    const parent = descend(root, path.slice(0, -1));
    return !!parent && (path.length ? !parent.parts.has(path.at(-1)!) : isBlank(parent));
  }
  const isLength =
    change.type === 'length' && path.at(-1) === '$l' && /^(?:0|[1-9]\d{0,5})$/.test(text);
  const draft = descend(root, isLength ? path.slice(0, -1) : path);
  if (!draft || !isBlank(draft)) return false;
  if (isLength) {
    draft.length = Number(text);
  } else if (elements) {
    const items = elements.filter((element) => element.type !== 'length');
    draft.text = text;
    draft.length = items.length;
    items.forEach((single, index) => draft.parts.set(index, { single, parts: new Map() }));
  } else {
    draft.single = change;
  }
  return true;
}

/** A single value. A `type` that names a kind asks for that kind, whatever the text has now. */
export function singleOf(text: string, type: string): FormatValue {
  if (type === 'free-form') return freeFormOf(text);
  if (type !== 'text' && type !== 'number' && type !== 'boolean')
    return { kind: 'single', text, type };
  const parser = { text: 'string', number: 'double', boolean: 'bool' }[type];
  return { kind: 'single', text, type: parser, as: type };
}

function valueOf(draft: Draft = newDraft()): FormatValue {
  const { single, length, text, parts } = draft;
  if (single) return singleOf(single.text ?? '', single.type);
  if (length !== undefined) {
    return {
      kind: 'list',
      text,
      elements: Array.from({ length }, (_, index) => valueOf(parts.get(index))),
    };
  }
  return {
    kind: 'object',
    members: new Map([...parts].map(([name, part]) => [String(name), valueOf(part)])),
  };
}

/** The value that `draft` has become, or `null` if nothing was added. */
export function finishDraft(draft: Draft): FormatValue | null {
  return isBlank(draft) ? null : valueOf(draft);
}
