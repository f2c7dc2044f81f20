import type { Resolved } from './resolved.ts';

/** Makes a `Date`, `URL` or `bigint` safe: reads give copies, and JSON can print it. */
export function printable(resolved: Resolved): Resolved {
  const { value, text } = resolved;
  const copy = (): unknown =>
    value instanceof Date ? new Date(value) : value instanceof URL ? new URL(value) : value;
  return {
    ...resolved,
    get value() {
      return copy();
    },
    show(json) {
      const shown = resolved.show(json);
      if (shown !== value) return shown;
      return value instanceof URL || (json && typeof value === 'bigint') ? text : copy();
    },
  };
}
