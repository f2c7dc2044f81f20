import type { CST } from 'yaml';
import type { Span, YamlNode } from './node.ts';

/** The marks, properties, space and comments that stand before a key or a value. */
export type Tokens = readonly CST.SourceToken[];

/** The first of `tokens` that has one of `types`. */
export function find(tokens: Tokens, ...types: CST.SourceToken['type'][]): Span | undefined {
  const token = tokens.find(({ type }) => types.includes(type));
  return token && { start: token.offset, end: token.offset + token.source.length };
}

/** Where the item starts that has `node` as its key or element. */
export function offsetOf(before: Tokens, node: YamlNode): number {
  return find(before, 'seq-item-ind', 'explicit-key-ind', 'anchor', 'tag')?.start ?? node.start;
}
