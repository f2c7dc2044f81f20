import { normalizeKey } from '../keys/spelling.ts';
import { joinKey } from '../keys/path.ts';
import type { Shape } from '../resolving/shape.ts';

/** Tells which of the keys that `shape` reads at `key` may hold a secret. In doubt, one does. */
export function secretKeysOf(shape: Shape, key: string): (key: string) => boolean {
  const patterns = declaredSecrets(shape, key).map((declared) => {
    const literal = normalizeKey(declared).replace(/[^\w*]/g, '\\$&');
    return RegExp(`^${literal.replaceAll('*', '.*')}$`, 's');
  });
  return (found) => patterns.some((pattern) => pattern.test(normalizeKey(found)));
}

/** The keys with a secret in their text. A `*` stands for an index or a name. */
function declaredSecrets(shape: Shape, key: string): string[] {
  const { secret, masked, fields, item, type } = shape;
  if (!secret && !masked) return [];
  if (fields) {
    return fields.flatMap(([, segment, member]) => declaredSecrets(member, joinKey(key, segment)));
  }
  if (!item) return [key];
  // A list may stand in one text, with all of its secrets.
  if (type === 'list') return [key, ...declaredSecrets(item, `${key}[*]`)];
  return declaredSecrets(item, joinKey(key, '*'));
}
