import type { FormatContext, Splice } from '@confstack/store-file';
import type { JsonEntry } from './entry.ts';
import type { Addition } from './render.ts';
import type { Style } from './style.ts';

/** What an object or array loses and gains. Its commas depend on both, so they are set last. */
export interface Reshaping {
  readonly removed: Set<JsonEntry>;
  readonly appended: Addition[];
}

/** An edit while it is being worked out. */
export interface Plan {
  readonly text: string;
  readonly style: Style;
  readonly context: FormatContext;
  /** The entry that takes the new value. If it is an object, its names are those of a record. */
  readonly target: JsonEntry | undefined;
  /** Whether a new key goes only into what has exactly its names. */
  readonly exact: boolean;
  readonly splices: Splice[];
  readonly reshapings: Map<JsonEntry, Reshaping>;
}

/** What is planned for `container`, to add to. */
export function reshapingOf({ reshapings }: Plan, container: JsonEntry): Reshaping {
  const reshaping = reshapings.get(container) ?? { removed: new Set(), appended: [] };
  reshapings.set(container, reshaping);
  return reshaping;
}
