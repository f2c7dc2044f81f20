import type { FormatContext } from '@confstack/store-file';
import {
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import type { Span } from './documents.ts';
import { type Item, membersOf, type YamlNode } from './node.ts';
import { endOf, standardTag, startOf, textOf } from './scalar.ts';
import { oddSpace } from './syntax-advice.ts';

type Tokens = readonly CST.SourceToken[];

const knownTags = /^(?:!|tag:yaml\.org,2002:(?:str|int|float|bool|null|timestamp|map|seq|merge))$/;

function find(tokens: Tokens, ...types: string[]): Span | undefined {
  const token = tokens.find(({ type }) => types.includes(type));
  return token && { start: token.offset, end: token.offset + token.source.length };
}

const offsetOf = (before: Tokens, node: YamlNode): number =>
  find(before, 'seq-item-ind', 'explicit-key-ind', 'anchor', 'tag')?.start ?? node.start;

function blank(kind: YamlNode['kind'], start: number, flow: boolean, before: Tokens): YamlNode {
  const [anchor, tag] = [find(before, 'anchor'), find(before, 'tag')];
  return {
    kind,
    start,
    end: start,
    text: undefined,
    flow,
    anchor,
    tag,
    items: [],
    merged: undefined,
    target: undefined,
    aliased: false,
  };
}

/** Turns the library's tree into nodes with exact places. `spend` is told of each merged member. */
export function nodesOf(
  contents: ParsedNode | null | undefined,
  text: string,
  spend: (count: number, offset: number) => void,
  context: FormatContext,
): YamlNode {
  const anchors = new Map<string, YamlNode>();
  const open = new Set<YamlNode>();

  function convert(source: ParsedNode, before: Tokens): YamlNode {
    const kind = isMap(source)
      ? 'map'
      : isSeq(source)
        ? 'seq'
        : isAlias(source)
          ? 'alias'
          : 'scalar';
    const node = blank(kind, startOf(source, text), 'flow' in source && !!source.flow, before);
    if (source.range[1] > source.range[0]) node.end = source.range[1];
    if (isAlias(source)) {
      node.target = resolve(source.source, node.start);
      return node;
    }
    if (source.tag && !knownTags.test(source.tag)) {
      context.fail(
        node.tag?.start ?? node.start,
        'a ! starts a tag, and this one is not supported; remove it, or put the value in quotes',
      );
    }
    if (source.anchor) anchors.set(source.anchor, node);
    if (isScalar(source)) {
      node.text = textOf(source);
      if (node.end > node.start) node.end = endOf(source, text);
      return node;
    }
    open.add(node);
    if (isMap(source)) addMembers(node, source);
    else addElements(node, source);
    open.delete(node);
    if (source.srcToken?.type !== 'flow-collection')
      node.end = node.items.at(-1)?.value.end ?? node.end;
    return node;
  }

  function resolve(name: string, offset: number): YamlNode {
    const target =
      anchors.get(name) ??
      context.fail(
        offset,
        'a * starts an alias, and this one has no anchor above it; add the anchor, or put the value in quotes',
      );
    if (open.has(target))
      context.fail(offset, 'this alias is inside the value that it stands for; move it out');
    target.aliased = true;
    return target;
  }

  function addElements(owner: YamlNode, { items, srcToken }: YAMLSeq.Parsed): void {
    const written: readonly CST.CollectionItem[] = srcToken?.items ?? [];
    const tokens = owner.flow
      ? written
      : written.filter(({ start }) => find(start, 'seq-item-ind'));
    (items as ParsedNode[]).forEach((element, name) => {
      const before = tokens[name]?.start ?? [];
      const value = convert(element, before);
      const mark = find(before, 'seq-item-ind')?.end;
      owner.items.push({
        name,
        offset: offsetOf(before, value),
        mark,
        value,
        owner,
        merges: false,
      });
    });
  }

  function addMembers(owner: YamlNode, { items }: YAMLMap.Parsed): void {
    const names = new Set<string>();
    for (const { key, value: source, srcToken } of items) {
      const { start = [], sep = [] } = srcToken ?? {};
      const label = convert(key, start);
      const offset = offsetOf(start, label);
      if (!isScalar(key) || label.start === label.end) {
        context.fail(
          offset,
          'this key is not a plain name; write one, or if this is text such as {{ a }}, put it in quotes',
        );
      }
      const name = key.source;
      // Indentation pasted from a web page would silently move the key to another mapping.
      if (key.type === 'PLAIN' && /^\p{Zs}/u.test(name)) context.fail(offset, oddSpace);
      const merges = key.tag
        ? key.tag === `${standardTag}merge`
        : name === '<<' && key.type === 'PLAIN';
      if (!merges && names.has(name))
        context.fail(offset, 'this key is in its mapping twice; remove one, or join the two');
      if (!merges) names.add(name);
      const value = source ? convert(source, sep) : blank('scalar', label.end, false, []);
      owner.items.push({
        name,
        offset,
        mark: find(sep, 'map-value-ind')?.end,
        value,
        owner,
        merges,
      });
      if (merges) owner.merged = merge(owner, value, offset);
    }
  }

  function merge(owner: YamlNode, value: YamlNode, offset: number): Map<string | number, Item> {
    if (owner.merged)
      context.fail(offset, 'a mapping can have only one <<; write <<: [*first, *second]');
    const merged = new Map<string | number, Item>();
    const given = value.target ?? value;
    for (const one of given.kind === 'seq' ? given.items.map((item) => item.value) : [given]) {
      const map = one.target ?? one;
      if (map.kind !== 'map')
        context.fail(
          offset,
          '<< merges only mappings; write <<: *anchor, or put a key named << in quotes',
        );
      const members = membersOf(map);
      spend(members.length + 1, offset);
      for (const member of members) if (!merged.has(member.name)) merged.set(member.name, member);
    }
    return merged;
  }

  return contents ? convert(contents, []) : blank('scalar', text.length, false, []);
}
