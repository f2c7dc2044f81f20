// From one text to the JSON value that it stands for.
import { Refusal } from '../../errors/refusal.ts';
import { LENGTH, MAX_DEPTH } from '../../keys/grammar.ts';
import { jsonEntries } from '../../lookup/json-text.ts';
import type { StoreEntry } from '../../store/store.ts';
import { mergedAt, type Origin, type Tree } from './tree.ts';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;
const BOOLEAN = /^(true|false)$/i;

/** The digits of a decimal number from its first to its last that is not 0. */
const digitsOf = (text: string): string =>
  /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0] ?? '';

function exactNumber(text: string): number {
  const number = Number(text);
  const isExact = /^0[box]/i.test(text)
    ? Number.isSafeInteger(number)
    : digitsOf(text) === digitsOf(String(number));
  if (isExact && Number.isFinite(number)) return number;
  throw new Refusal('has a number that JavaScript cannot hold exactly; put it in double quotes');
}

/** An entry whose source says what kind it is, without what it holds. */
export function treeOfKind(kind: StoreEntry['kind'], origin: Origin, text: string): Tree {
  if (kind === 'list' || kind === 'object') return { kind, parts: new Map(), origin };
  if (kind === 'number') return { kind: 'single', value: exactNumber(text), origin };
  if (kind === 'boolean') return { kind: 'single', value: /^true$/i.test(text), origin };
  return { kind: 'single', value: kind === 'null' ? null : text, origin };
}

/** Whether an entry is the length that follows the elements of a list in JSON text. */
function isLength({ path }: StoreEntry, lists: ReadonlySet<string>): boolean {
  return path!.at(-1) === LENGTH && lists.has(JSON.stringify(path!.slice(0, -1)));
}

/** The value of a text for a whole setting: JSON, or else the text itself. */
export function treeOfText(origin: Origin): Tree {
  const { text } = origin.found;
  const entries = jsonEntries(text, '');
  if (!entries && /^\s*[[{"]/.test(text)) {
    throw new Refusal(
      `is not valid JSON of at most ${MAX_DEPTH} levels; write {"name": "value"}, or put text in double quotes`,
    );
  }
  const lists = new Set<string>();
  let tree: Tree | undefined;
  for (const entry of entries ?? []) {
    if (entry.kind === 'list') lists.add(JSON.stringify(entry.path));
    if (isLength(entry, lists)) continue;
    tree = mergedAt(tree, entry.path!, treeOfKind(entry.kind, origin, entry.text ?? ''));
  }
  return tree ?? treeOfKind('text', origin, text);
}

/** The value of a text for one leaf, in the place of `old`. It has none if it counts as unset. */
export function treeOfLeaf(origin: Origin, old: Tree | undefined): Tree | undefined {
  const { text } = origin.found;
  const type = old?.kind === 'single' ? typeof old.value : undefined;
  if (type === 'string') return treeOfKind('text', origin, text);
  const trimmed = text.trim();
  if (!trimmed && old && !origin.found.made?.failed) return undefined;
  if (/^[[{]/.test(trimmed)) return treeOfText(origin);
  if (type === 'number' || type === 'boolean') {
    if ((type === 'number' ? NUMBER : BOOLEAN).test(trimmed))
      return treeOfKind(type, origin, trimmed);
    const example = type === 'number' ? 'one such as 8080 or 1.5' : 'true or false';
    throw new Refusal(`is not a ${type}, as the value that it overrides is; write ${example}`);
  }
  if (text === 'true' || text === 'false') return treeOfKind('boolean', origin, text);
  // A number must read back digit for digit, which `1.10` and `007` would not.
  const isNumber = NUMBER.test(text) && String(Number(text)) === text;
  return treeOfKind(isNumber ? 'number' : 'text', origin, text);
}
