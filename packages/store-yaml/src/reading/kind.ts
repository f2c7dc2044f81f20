import type { YamlEntry } from './entries.ts';

// The core schema of YAML 1.2, in which `yes` and `1_000` are text.
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const NUMBER =
  /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** What the single value of `entry` is, by its tag or else by how it is written. */
export function kindOf({ node }: YamlEntry, text: string): 'text' | 'number' | 'boolean' {
  const tag = node.tag && text.slice(node.tag.start, node.tag.end);
  if (node.foreign || (tag && !/(?:int|float|bool)>?$/.test(tag))) return 'text';
  // Without a tag, quotes make any value text.
  const value = tag ? (node.text ?? '') : text.slice(node.start, node.end);
  if (BOOLEAN.test(value)) return 'boolean';
  return NUMBER.test(value) ? 'number' : 'text';
}

/** What programs that follow YAML 1.1 take a bare `yes` or `1_000` for. */
export function otherKindOf({ node }: YamlEntry, text: string): 'number' | 'boolean' | undefined {
  const value = node.tag ? '' : text.slice(node.start, node.end);
  if (/^(?:true|false|yes|no|on|off)$/i.test(value)) return 'boolean';
  return /^[-+]?(?:\d[\d_]*(?:\.\d*)?(?:e[-+]?\d+)?|0x[\da-f]+)$/i.test(value)
    ? 'number'
    : undefined;
}
