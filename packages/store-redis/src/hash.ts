import { isUtf8 } from 'node:buffer';
import { KeyMap, type ConfigError } from '@confstack/core';
import { errorOf, NOT_TEXT, refusal } from './errors.ts';
import { isRevision, MARKER, MISSING, UNMARKED } from './revision.ts';

/** A field of the hash, with its text. */
export interface Entry {
  readonly field: string;
  readonly text: string;
}

/** The whole hash at one moment. */
export interface Snapshot {
  readonly revision: string;
  readonly entries: KeyMap<Entry>;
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
    // Of several spellings, the first in UTF-16 order counts.
    const rival = entries.get(field);
    if (rival && rival.field < field) continue;
    if (rival) entries.set(field, null);
    entries.set(field, { field, text });
  }
  return binary === undefined ? { revision, entries } : errorOf(NOT_TEXT, name, [binary]);
}
