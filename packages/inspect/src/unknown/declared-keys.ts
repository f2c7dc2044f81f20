import type { DeclaredSetting } from '@confstack/core';
import { squash } from '../text/key-spelling.ts';
import { cutsOf, join } from './key-words.ts';

interface Node {
  readonly segment: string;
  /** By their squashed segment, which `max_age` and `maxAge` share. */
  readonly named: Map<string, Node[]>;
  element?: Node;
  entry?: Node;
  type?: string;
}

/** A declared key that a store's key may spell. */
export interface Candidate {
  /** In the schema's spelling, with its indexes and names filled in. */
  readonly key: string;
  /** Whether only `_` sets off a record's name in it, which then names no entry by itself. */
  readonly looseName: boolean;
}

const newNode = (segment: string): Node => ({ segment, named: new Map() });

function childOf(parent: Node, segment: string): Node {
  if (segment === '[*]') return (parent.element ??= newNode(segment));
  if (segment === '*') return (parent.entry ??= newNode(segment));
  const alike = parent.named.get(squash(segment)) ?? [];
  parent.named.set(squash(segment), alike);
  if (!alike.some((node) => node.segment === segment)) alike.push(newNode(segment));
  return alike.find((node) => node.segment === segment)!;
}

/** Returns the function that gives the declared keys which a key resembles. Only a store can confirm one. */
export function candidateFinder(
  declared: readonly DeclaredSetting[],
): (listed: string) => Iterable<Candidate> {
  const root = newNode('');
  let longest = 2;
  for (const { key, type } of declared) {
    const node = (key ? key.split(/[.:]|(?=\[)/) : []).reduce(childOf, root);
    node.type = type;
    if (type === 'list') childOf(node, '$l').type = 'length';
    longest = Math.max(longest, key.length);
  }

  function* walk(
    node: Node,
    rest: string,
    before: string,
    { key, looseName }: Candidate,
  ): Generator<Candidate> {
    if (!rest) {
      if (node.type && node.type !== 'record') yield { key, looseName };
      return;
    }
    for (const [head, tail, mark] of cutsOf(rest)) {
      if (head.length > 2 * longest + 8 && !node.entry) return;
      for (const child of (node.named.size && node.named.get(squash(head))) || []) {
        yield* walk(child, tail, mark, { key: join(key, child.segment), looseName });
      }
      const index = node.element && /^\[(\d+)]$/.exec(head)?.[1];
      if (index) yield* walk(node.element!, tail, mark, { key: `${key}[${index}]`, looseName });
      if (node.entry) {
        // The environment cannot tell the name 404 from an index.
        const name = head.replace(/^\[(\d+)]/, '$1');
        const isLoose = node.type === 'record' && (before === '_' || mark === '_');
        yield* walk(node.entry, tail, mark, {
          key: key ? `${key}.${name}` : name,
          looseName: looseName || isLoose,
        });
      }
    }
  }
  return (listed) => walk(root, listed, '', { key: '', looseName: false });
}
