import { isUtf8 } from 'node:buffer';
import { KeyMap, type ConfigError } from '@confstack/core';
import { errorOf, NOT_TEXT, refusal } from './errors.ts';
import { isRevision, MARKER, MISSING, UNMARKED } from './revision.ts';

/** A field of the hash, with its text. */
export interface Entry {
  readonly field: string;
  readonly text: string;
  /** The other spellings of its key, which it hides. */
  readonly rivals?: readonly Entry[] | undefined;
}

/** The whole hash at one moment. */
export interface Snapshot {
  readonly revision: string;
  readonly entries: KeyMap<Entry>;
}

/** Adds a field to `entries`. Of several spellings, the first in UTF-16 order counts. */
function addField(entries: KeyMap<Entry>, field: string, text: string): void {
  const known = entries.get(field);
  if (!known) return entries.set(field, { field, text });
  const all = [...spellingsOf(known), { field, text }];
  const [first, ...rivals] = all.sort((a, b) => (a.field < b.field ? -1 : 1));
  if (first!.field === field) entries.set(field, null);
  entries.set(field, { ...first!, rivals });
}

/** `entry` and the fields that it hides. */
export function spellingsOf({ field, text, rivals = [] }: Entry): Entry[] {
  return [{ field, text }, ...rivals];
}

/** Reads what the write script says it replaced: each field, and then its old text. */
export function parseReplaced(reply: readonly Buffer[]): KeyMap<Entry> {
  const entries = new KeyMap<Entry>();
  for (let at = 0; at < reply.length; at += 2) {
    addField(entries, reply[at]!.toString(), reply[at + 1]!.toString());
  }
  return entries;
}

/** Reads the reply to HGETALL, or gives the error of the store `name` if it cannot be used. */
export function parseHash(reply: readonly Buffer[], name: string): Snapshot | ConfigError {
  const entries = new KeyMap<Entry>();
  let revision = reply.length ? UNMARKED : MISSING;
  let binary: string | undefined;
  for (let at = 0; at < reply.length; at += 2) {
    const [field, text] = [reply[at]!.toString(), reply[at + 1]!.toString()];
    if (!isUtf8(reply[at]!) || !isUtf8(reply[at + 1]!)) binary = field;
    if (field === MARKER) {
      if (!isRevision(text)) return errorOf(refusal('LAYOUT', 'read'), name);
      revision = text;
      continue;
    }
    addField(entries, field, text);
  }
  return binary === undefined ? { revision, entries } : errorOf(NOT_TEXT, name, [binary]);
}
