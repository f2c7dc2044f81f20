import { shared } from '../copies.ts';

/** A setting's value at one moment. */
export interface Resolved {
  /** A getter that gives a copy, where the value cannot be frozen. */
  readonly value: unknown;
  /** The value as text. Equal texts mean equal values, and `null` means unset. */
  readonly text: string | null;
  /** Whether any of it is masked because of its field or its store. */
  readonly secret?: boolean | undefined;
  /** The secret part of a value whose text does not show which that is. */
  readonly password?: string;
  /** The value as it may be printed, for JSON or for the console. */
  show(json: boolean): unknown;
  /** The elements of a list, or the members of a group or record. */
  readonly parts?: readonly Part[];
}

/** One element or member, under its index or name. */
export type Part = readonly [name: string, resolved: Resolved];

/** The value `null`. */
export const NULL: Resolved = /* @__PURE__ */ shared('NULL', {
  value: null,
  text: null,
  show: () => null,
});

/** The value of an `optional` setting that is not set. */
export const UNSET: Resolved = /* @__PURE__ */ shared('UNSET', {
  value: undefined,
  text: null,
  show: () => undefined,
});

/** `parts` as an object that may be printed. */
export function showParts(
  parts: readonly (readonly [string, Pick<Resolved, 'show'>])[],
  json: boolean,
): object {
  return Object.fromEntries(parts.map(([name, part]) => [name, part.show(json)]));
}
