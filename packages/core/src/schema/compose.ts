import { MASK, showAs } from '../errors/mask.ts';
import { showParts, type Part, type Resolved } from './resolved.ts';

/** The value of a list, a group or a record whose parts are `parts`. */
export function compose(parts: readonly Part[], value: object): Resolved {
  return {
    value,
    parts,
    // With their lengths, no two sets of parts give the same text.
    text: parts.map(([name, { text }]) => [name.length, name, text?.length, text]).join(),
    secret: parts.some(([, { secret }]) => secret),
    show: (json) =>
      Array.isArray(value) ? parts.map(([, part]) => part.show(json)) : showParts(parts, json),
  };
}

/** Fills `target` with `parts` and freezes it. With `masked`, printing it hides its secrets, or all of it. */
export function frozenData(
  target: object,
  parts: readonly Part[],
  masked: boolean | 'whole',
): Resolved {
  let copies = false;
  for (const [name, part] of parts) {
    const { value } = part;
    // A Date or URL cannot be frozen, so each read of one gives a copy.
    if (value !== part.value || name === '__proto__') {
      copies = true;
      Object.defineProperty(target, name, { get: () => part.value, enumerable: true });
    } else {
      (target as Record<string, unknown>)[name] = value;
    }
  }
  const composed = compose(parts, target);
  const resolved = masked === 'whole' ? { ...composed, secret: true, show: () => MASK } : composed;
  // The console would show `[Getter]` for each copy.
  if (masked || copies) showAs(target, masked ? resolved.show : () => [...(target as unknown[])]);
  Object.freeze(target);
  return resolved;
}
