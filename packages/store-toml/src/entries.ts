import type { FormatContext, FormatEntry } from '@confstack/store-file';
import type { AST } from 'toml-eslint-parser';
import { maxDepth, syntaxOf, tooDeep } from './syntax.ts';

/** A value, table or array of a text. */
export interface TomlEntry extends FormatEntry {
  text: string | undefined;
  length: number | undefined;
  kind: 'text' | 'number' | 'boolean';
  children: Map<string | number, TomlEntry> | undefined;
}

/** All that `text` holds, with each table or array before what is in it. */
export function parse(text: string, context: FormatContext): TomlEntry[] {
  const entries: TomlEntry[] = [];

  function childOf(
    parent: TomlEntry,
    name: string | number,
    offset: number,
    object: boolean,
  ): TomlEntry {
    const children = (parent.children ??= new Map<string | number, TomlEntry>());
    const known = children.get(name);
    if (known) return known;
    if (parent.path.length >= maxDepth) context.fail(offset, tooDeep);
    const child: TomlEntry = {
      path: parent.path.concat(name),
      text: undefined,
      object,
      length: undefined,
      offset,
      kind: 'text',
      children: undefined,
    };
    children.set(name, child);
    if (typeof name === 'number') parent.length = name + 1;
    context.count?.(child);
    entries.push(child);
    return child;
  }

  function addValue(
    parent: TomlEntry,
    name: string | number,
    offset: number,
    node: AST.TOMLContentNode,
  ): void {
    const entry = childOf(parent, name, offset, node.type === 'TOMLInlineTable');
    if (node.type === 'TOMLInlineTable') {
      for (const pair of node.body) addPair(entry, pair);
    } else if (node.type === 'TOMLArray') {
      entry.length = 0;
      node.elements.forEach((element, index) => addValue(entry, index, element.range[0], element));
    } else {
      entry.text = textOf(node);
      if (node.kind === 'boolean') entry.kind = 'boolean';
      if (node.kind === 'integer' || node.kind === 'float') entry.kind = 'number';
    }
  }

  function addPair(table: TomlEntry, { key, value, range: [offset] }: AST.TOMLKeyValue): void {
    const names = key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
    const name = names.pop()!;
    const parent = names.reduce((outer, inner) => childOf(outer, inner, offset, true), table);
    addValue(parent, name, offset, value);
  }

  const root: TomlEntry = {
    path: [],
    text: undefined,
    object: true,
    length: undefined,
    offset: 0,
    kind: 'text',
    children: undefined,
  };
  for (const node of syntaxOf(text, context).body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      addPair(root, node);
      continue;
    }
    const table = node.resolvedKey.reduce(
      (outer, name, index, path) =>
        childOf(outer, name, node.range[0], typeof path[index + 1] !== 'number'),
      root,
    );
    for (const pair of node.body) addPair(table, pair);
  }
  return entries;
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
