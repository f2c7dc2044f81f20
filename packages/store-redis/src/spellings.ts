import { KeyMap, type DeclaredKeys, type Warning } from '@confstack/core';
import type { Change } from './batch.ts';
import { errorOf, type Fault } from './errors.ts';
import { spellingsOf, type Entry } from './hash.ts';

// Layout 1 has one field for a key, and a write leaves one. Other clients can add more.

const TWINS: Fault = [
  'CANNOT_STORE',
  'is one of two names that differ only in letter case, which a write to Redis cannot keep apart; rename one of them',
];

const nameOf = (field: string): string => field.replaceAll(':', '.');

/** The fields of one key that differ in letter case, and not only in `:` for `.`. */
export function twinsOf(entry: Entry): Entry[] {
  return spellingsOf(entry).filter(
    ({ field }, at, all) => all.findIndex((other) => nameOf(other.field) === nameOf(field)) === at,
  );
}

/** The entries at and below `prefix`. */
export function entriesAt(entries: KeyMap<Entry>, prefix: string): Entry[] {
  const own = prefix && entries.get(prefix);
  return [...(own ? [own] : []), ...entries.entries(prefix).map(([, entry]) => entry)];
}

/** Throws if a change is meant for one of two twins alone, since it would take the other away. */
export function refuseTwins(
  changes: readonly Change[],
  entries: KeyMap<Entry>,
  source: string,
): void {
  const written = new KeyMap();
  for (const { key, text, below, exact } of changes) {
    if (!exact) continue;
    const reached = below ? entriesAt(entries, key) : [entries.get(key)];
    const meetsTwins = reached.some((entry) => entry && twinsOf(entry).length > 1);
    const makesTwins = text !== null && (written.get(key) ?? nameOf(key)) !== nameOf(key);
    if (meetsTwins || makesTwins) throw errorOf(TWINS, source, [key]);
    if (text !== null) written.set(key, nameOf(key));
  }
}

/** A warning if `entry` hides a field with other text. A record reads twins, and hides none. */
export function hiddenFields(entry: Entry, declared: DeclaredKeys, source: string): Warning[] {
  const { field, text, rivals } = entry;
  if (!rivals) return [];
  const inRecord = declared.match(field).segments.some(({ parent }) => parent?.type === 'record');
  const read = inRecord ? twinsOf(entry).map((twin) => twin.field) : [];
  return rivals
    .filter((rival) => rival.text !== text && !read.includes(rival.field))
    .map((rival) => ({
      code: 'HIDDEN_FIELD',
      key: field,
      message: `is also in the field ${rival.field}, which is not read, and which a write would drop; delete one of the two`,
      source,
    }));
}
