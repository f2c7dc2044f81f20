import type { FormatContext } from '@confstack/store-file';
import { isScalar, type ParsedNode } from 'yaml';
import type { Item } from './node.ts';
import { standardTag } from './scalar.ts';
import { oddSpace } from './syntax-advice.ts';

/** The name that `key` gives the member at `offset`, and whether that is a `<<`. */
export function nameOf(
  key: ParsedNode,
  offset: number,
  context: FormatContext,
): Pick<Item, 'merges'> & { readonly name: string } {
  if (!isScalar(key) || key.range[0] === key.range[1]) {
    context.fail(
      offset,
      'this key is not a plain name; write one, or if this is text such as {{ a }}, put it in quotes',
    );
  }
  const { source: name, tag, type } = key;
  // Indentation pasted from a web page would silently move the key to another mapping.
  if (type === 'PLAIN' && /^\p{Zs}/u.test(name)) context.fail(offset, oddSpace);
  return { name, merges: tag ? tag === `${standardTag}merge` : name === '<<' && type === 'PLAIN' };
}
