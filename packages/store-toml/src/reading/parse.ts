import type { FormatContext, Path } from '@confstack/store-file';
import type { AST } from 'toml-eslint-parser';
import type { Block, Item, Section, TomlEntry } from '../entry.ts';
import { maxDepth, syntaxOf, tooDeep } from './syntax.ts';

function newEntry(
  parent: TomlEntry | undefined,
  path: Path,
  offset: number,
  object: boolean,
): TomlEntry {
  return {
    path,
    offset,
    object,
    parent,
    text: undefined,
    length: undefined,
    children: object ? [] : undefined,
    kind: 'text',
    item: undefined,
    block: undefined,
    lastItem: undefined,
    firstSection: undefined,
    lastSection: undefined,
  };
}

/** The outermost table of `text`. */
export function parse(text: string, context: FormatContext): TomlEntry {
  const tables = new Map<TomlEntry, Map<string | number, TomlEntry>>();

  function add(
    parent: TomlEntry,
    name: string | number,
    offset: number,
    object: boolean,
  ): TomlEntry {
    if (parent.path.length >= maxDepth) context.fail(offset, tooDeep);
    const child = newEntry(parent, parent.path.concat(name), offset, object);
    (parent.children ??= []).push(child);
    if (typeof name === 'number') parent.length = name + 1;
    return child;
  }

  /** The table or array of tables that a header or dotted key names, perhaps not for the first time. */
  function enter(
    parent: TomlEntry,
    name: string | number,
    offset: number,
    object: boolean,
  ): TomlEntry {
    const known = tables.get(parent) ?? new Map<string | number, TomlEntry>();
    const child = known.get(name) ?? add(parent, name, offset, object);
    tables.set(parent, known.set(name, child));
    return child;
  }

  function addValue(
    parent: TomlEntry,
    name: string | number,
    item: Item,
    node: AST.TOMLContentNode,
  ): void {
    const entry = add(parent, name, item.start, node.type === 'TOMLInlineTable');
    entry.item = item;
    item.block.items.push(item);
    if (node.type === 'TOMLValue') {
      entry.text = textOf(node);
      if (node.kind === 'boolean') entry.kind = 'boolean';
      if (node.kind === 'integer' || node.kind === 'float') entry.kind = 'number';
      return;
    }
    const { valueStart, end, outermost } = item;
    const block: Block = {
      kind: 'brackets',
      start: valueStart,
      end,
      items: [],
      depth: entry.path.length,
    };
    entry.block = block;
    if (node.type === 'TOMLInlineTable') {
      for (const pair of node.body) addPair(entry, pair, outermost);
      return;
    }
    entry.children = [];
    entry.length = 0;
    node.elements.forEach((element, index) => {
      const [start, end] = element.range;
      addValue(entry, index, { start, valueStart: start, end, block, outermost }, element);
    });
  }

  function addPair(table: TomlEntry, pair: AST.TOMLKeyValue, outermost = pair.range[0]): void {
    const [start, end] = pair.range;
    const item = { start, valueStart: pair.value.range[0], end, block: table.block!, outermost };
    const names = pair.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
    let parent = table;
    parent.lastItem = item;
    for (const name of names.slice(0, -1)) {
      parent = enter(parent, name, start, true);
      parent.block = item.block;
      parent.lastItem = item;
    }
    addValue(parent, names.at(-1)!, item, pair.value);
  }

  function addSection({ resolvedKey: path, range: [start], key, kind, body }: AST.TOMLTable): void {
    const end = text.indexOf(']', key.range[1]) + (kind === 'array' ? 2 : 1);
    const previous = root.lastSection!;
    const section: Section = {
      kind: 'section',
      header: { start, end },
      items: [],
      depth: path.length,
      previous,
      next: undefined,
    };
    root.lastSection = previous.next = section;
    let table = root;
    path.forEach((name, index) => {
      table = enter(table, name, start, typeof path[index + 1] !== 'number');
      table.firstSection ??= section;
      table.lastSection = section;
    });
    table.block = section;
    for (const pair of body) addPair(table, pair);
  }

  const root = newEntry(undefined, [], 0, true);
  root.block = root.lastSection = {
    kind: 'section',
    header: undefined,
    items: [],
    depth: 0,
    previous: undefined,
    next: undefined,
  };
  for (const node of syntaxOf(text, context).body[0].body) {
    if (node.type === 'TOMLTable') addSection(node);
    else addPair(root, node);
  }
  return root;
}

/** What the single value of `entry` is. A date or time counts as text. */
export function kindOf(entry: TomlEntry): TomlEntry['kind'] {
  return entry.kind;
}

/** A value as the text that the parsers of fields read. */
function textOf(node: AST.TOMLValue): string {
  switch (node.kind) {
    case 'string':
      return node.value;
    case 'boolean':
      return String(node.value);
    case 'integer':
      return String(node.bigint);
    case 'float':
      return /inf|nan/.test(node.number) ? String(node.value) : node.number.replace(/^\+/, '');
    default:
      return node.datetime;
  }
}
