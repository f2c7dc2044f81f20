import type { FormatContext } from '@confstack/store-file';
import type { Item, YamlNode } from './node.ts';
import { refuseForeign } from './syntax-advice.ts';

/** Counts `count` more values against the bound on expansion, and fails at `offset` above it. */
export type Spend = (count: number, offset: number) => void;

/** What a collection holds. Merged members come first, so that its own win in any letter case. */
export function membersOf({ items, merged }: YamlNode): Item[] {
  if (!merged) return items;
  const own = items.filter((item) => !item.merges);
  const names = new Set(own.map((item) => item.name));
  return [...merged.values()].filter((item) => !names.has(item.name)).concat(own);
}

/** What the `<<` that `item` is brings into its mapping. The earlier of two aliases wins. */
export function mergedBy(
  { owner, value, offset }: Item,
  spend: Spend,
  context: FormatContext,
): Map<string | number, Item> {
  if (owner.merged) {
    context.fail(offset, 'a mapping can have only one <<; write <<: [*first, *second]');
  }
  const merged = new Map<string | number, Item>();
  const given = value.target ?? value;
  for (const one of given.kind === 'seq' ? given.items.map((item) => item.value) : [given]) {
    const map = one.target ?? one;
    refuseForeign(given.foreign ? given : map, context);
    if (map.kind !== 'map') {
      context.fail(
        offset,
        '<< merges only mappings; write <<: *anchor, or put a key named << in quotes',
      );
    }
    const members = membersOf(map);
    spend(members.length + 1, offset);
    for (const member of members) if (!merged.has(member.name)) merged.set(member.name, member);
  }
  return merged;
}
