// The README defines the layout, of which this file, hash.ts and announcement.ts read a part each.

/** The reserved field. */
export const MARKER = '$confstack';
/** The revision of a hash that does not exist. */
export const MISSING = 'missing';
/** The revision of a hash that lacks the reserved field. */
export const UNMARKED = 'unmarked';

/** Whether the write with this `id` made `revision`. */
export const isMadeBy = (revision: string, id: string): boolean => revision.endsWith(`:${id}`);

/** The id of the write that created the hash, if a write did. */
export const originOf = (revision: string): string | undefined =>
  /^1:\d+:([\w-]+):/.exec(revision)?.[1];

/** Whether `text` is a revision of this layout. */
export const isRevision = (text: string): boolean => /^1(?::\d+(?::[\w-]+){1,2})?$/.test(text);
