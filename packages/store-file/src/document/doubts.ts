import { ConfigError, type DeclaredKeys, joinKey, type Warning } from '@confstack/core';
import type { FormatEntry } from '../format/format.ts';
import type { Document } from './document.ts';
import { findReading, spellingLevels } from './spellings.ts';

/** The warnings of the entry that gives `key` its text, for a setting of `type`. */
export function warningsAt(
  document: Document,
  declared: DeclaredKeys,
  key: string,
  type: string | undefined,
): Warning[] {
  if (!document.hasDoubts) return [];
  const entry = document.entryOf(findReading(document, declared, key));
  // The length of a list only borrows the place of its first element.
  if (!entry?.warnings || key.endsWith('.$l')) return [];
  return entry.warnings
    .filter(({ types }) => !types || (type !== undefined && types.includes(type)))
    .map(({ code, message }) => ({ code, key, message, source: document.locate(entry) }));
}

function checkEntry(document: Document, key: string, entry: FormatEntry | undefined): void {
  if (entry?.unreadable === undefined) return;
  const source = document.pinpoint(entry.offset);
  throw new ConfigError('SYNTAX_ERROR', [{ key, message: entry.unreadable, source }]);
}

/** Throws if the entry that `key` reads is unreadable, or, failing that, one that would hold it. */
export function checkReadable(document: Document, declared: DeclaredKeys, key: string): void {
  if (!document.hasDoubts) return;
  const reading = findReading(document, declared, key);
  if (reading) return checkEntry(document, key, document.entryOf(reading));
  for (const { slot } of spellingLevels(document, declared, key).flat()) {
    const entry = document.entryOf(slot);
    if (entry) checkEntry(document, joinKey(entry.path), entry);
  }
}

/** Throws if `entry` is unreadable and lies in a setting that takes all that is below its key. */
export function checkListed(document: Document, declared: DeclaredKeys, entry: FormatEntry): void {
  if (entry.unreadable === undefined) return;
  const key = joinKey(entry.path);
  const { segments } = declared.match(key, true);
  if (segments.some(({ type }) => type === 'free-form')) checkEntry(document, key, entry);
}
