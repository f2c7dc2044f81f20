import type { FieldInfo } from '@confstack/core/introspect';

/**
 * A traced value for a reader. Text is quoted, so that `""`, `"null"` and `"80"` are not taken for
 * anything else. Only `field` can tell a `long`, which JSON data holds as its digits, from text.
 */
export const valueText = (value: unknown, field?: FieldInfo): string =>
  value === '***' ? value : literal(value, field, []);

function literal(value: unknown, field: FieldInfo | undefined, around: readonly unknown[]): string {
  if (typeof value === 'string') {
    return field?.type === 'long' && /^-?\d+$/.test(value) ? value : JSON.stringify(value);
  }
  if (typeof value === 'function') return '[Function]';
  if (typeof value !== 'object' || !value) return String(value);
  // A computed setting may be any object, such as a client that refers to itself.
  if (around.includes(value)) return '[Circular]';
  const inner = [...around, value];
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return literal(value.toJSON(), field, inner);
  }
  if (Array.isArray(value))
    return `[${value.map((each) => literal(each, field?.item, inner)).join()}]`;
  const members = Object.entries(value).map(([name, each]) => {
    const member = field?.item ?? field?.fields?.find((other) => other.name === name);
    return `${JSON.stringify(name)}:${literal(each, member, inner)}`;
  });
  return `{${members.join()}}`;
}
