import { isRevision } from './revision.ts';

/** One write, as its subscribers hear of it. */
export interface Announcement {
  readonly database: number;
  readonly from: string;
  readonly to: string;
  readonly changes: readonly { readonly field: string; readonly text: string | null }[];
}

/** Where the changes of the hash at `key` are announced. */
export const channelOf = (key: string): string => `${key}:changes`;

/** Reads a message from the channel. Gives nothing if it is no announcement of this layout. */
export function parseAnnouncement(message: string): Announcement | undefined {
  try {
    // Indexed, since destructuring is slow in code that runs too seldom to be optimized.
    const parts = JSON.parse(message) as unknown[];
    const database = parts[0];
    const from = parts[1];
    const to = parts[2];
    if (typeof database !== 'number' || typeof from !== 'string') return undefined;
    if (typeof to !== 'string' || !isRevision(to)) return undefined;
    const changes: Announcement['changes'][number][] = [];
    for (let at = 3; at < parts.length; at += 2) {
      const field = parts[at];
      const text = parts[at + 1];
      if (typeof field !== 'string' || (typeof text !== 'string' && text !== false))
        return undefined;
      changes.push({ field, text: text === false ? null : text });
    }
    return { database, from, to, changes };
  } catch {
    return undefined;
  }
}
