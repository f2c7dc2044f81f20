import { shared } from '../copies.ts';
import { passwordIn, withoutSecrets } from '../errors/leaks.ts';
import { MASK, maskPasswords } from '../errors/mask.ts';
import { MAX_DEPTH } from '../keys/grammar.ts';
import { frozenData } from './compose.ts';
import { printable } from './printable.ts';
import { UNSET, type Resolved } from './resolved.ts';

/** Stands in for the text of each object that has none, and that is equal only to itself. */
const identities = /* @__PURE__ */ shared('identities', {
  texts: new WeakMap<object, string>(),
  count: 0,
});

function textOf(value: unknown): string {
  if (value instanceof Date || value instanceof URL) return String(value.toJSON());
  if (Object(value) !== value)
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (!identities.texts.has(value as object))
    identities.texts.set(value as object, `\0${identities.count++}`);
  return identities.texts.get(value as object)!;
}

function isPlainData(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
}

/**
 * Any value as that of a setting. Plain objects and arrays are copied, frozen, and masked when printed.
 * An object whose names show one of the `secrets` that it was made from is masked as a whole.
 */
export function resolvedOf(
  value: unknown,
  secret?: boolean,
  secrets: readonly string[] = [],
  depth = 0,
): Resolved {
  if (value === undefined) return UNSET;
  if (isPlainData(value)) {
    if (depth > MAX_DEPTH)
      throw new Error(`is nested more than ${MAX_DEPTH} deep, or holds itself`);
    const parts = Object.entries(value).map(
      ([name, part]) => [name, resolvedOf(part, secret, secrets, depth + 1)] as const,
    );
    const isArray = Array.isArray(value);
    // A secret of a letter or two is in many a name by chance.
    const shows = (name: string): boolean =>
      secrets.some(
        (each) => name === each || (each.length > 4 && withoutSecrets(name, [each]) !== name),
      );
    const password = isArray ? '' : Object.keys(value).filter(shows).join('\0');
    const data = frozenData(isArray ? [] : {}, parts, password ? 'whole' : true);
    // An empty array is not an empty object.
    return { ...data, text: (isArray ? '[' : '{') + data.text, ...(password && { password }) };
  }
  const plain = typeof value === 'string' || value instanceof URL ? String(value) : '';
  const show = (): unknown => {
    if (secret && value !== null) return MASK;
    return maskPasswords(plain) === plain ? value : maskPasswords(plain);
  };
  return printable({ value, text: textOf(value), secret: secret && value !== null, show });
}

/** The texts in `resolved` that printing it would hide. */
export function secretsIn({ parts, value, text, secret, password }: Resolved): string[] {
  if (parts) return parts.flatMap(([, part]) => secretsIn(part)).concat(password ?? []);
  const plain = typeof value === 'string' ? value : (text ?? '');
  return [secret ? plain : '', password ?? passwordIn(plain)].filter(Boolean);
}

/** Whether masking would change anything in `resolved`. */
export function isMasked(resolved: Resolved): boolean {
  return !!resolved.secret || secretsIn(resolved).length > 0;
}
