import { joinKey, normalizeKey } from '@confstack/core';
import type { FileFormat, FormatContext, FormatEdit, FormatEntry } from '../format.ts';
import { flatKeys } from './flat-keys.ts';

/** A line with a name and a value. Its `offset` is the start of the line. */
export interface FlatEntry extends FormatEntry {
  readonly text: string;
  /** Where the characters that a new value replaces start, quotes and all. */
  readonly valueStart: number;
  /** Where they end, which may be on a later line. */
  readonly valueEnd: number;
  /** Where a comment after the value starts. It outlasts a delete. */
  readonly commentStart?: number | undefined;
}

/** What is a flat format's own: how it reads and writes one line. */
export interface FlatSyntax<Entry extends FlatEntry = FlatEntry> extends Pick<
  FileFormat<Entry>,
  'name' | 'secret' | 'kindOf' | 'nameOf'
> {
  /** The entry of `line`, which starts at `offset` in `text`, or `undefined` if it has none. */
  parseLine(line: string, offset: number, context: FormatContext, text: string): Entry | undefined;
  /** How `text` is written, as a new value or in the place of that of `old`. By default, as it is. */
  renderValue?(text: string, old: Entry | undefined, context: FormatContext): string;
  /** A new line without its line end. `value` is rendered, and `last` is the text's last entry. */
  renderLine(name: string, value: string, last: Entry | undefined): string;
}

type NewLine = readonly [name: string, text: string];

/** What a batch does to the lines. */
interface LineChanges<Entry> {
  /** The new text of each entry that changes, or `null` if it goes. */
  readonly texts: Map<Entry, string | null>;
  /** The lines that follow each entry. Those of `undefined` go to the end. */
  readonly added: Map<Entry | undefined, NewLine[]>;
}

const REST_OF_LINE = /([^\r\n]*)(?:\r\n?|\n)?/y;

/** What is left of the line at `offset`, and where the next one starts. */
function lineAt(text: string, offset: number): { line: string; next: number } {
  REST_OF_LINE.lastIndex = offset;
  return { line: REST_OF_LINE.exec(text)![1]!, next: REST_OF_LINE.lastIndex };
}

function lineChanges<Entry extends FlatEntry>(
  edits: readonly FormatEdit<Entry>[],
): LineChanges<Entry> {
  const { texts, added }: LineChanges<Entry> = { texts: new Map(), added: new Map() };
  for (const { path, value, replaces } of edits) {
    const key = normalizeKey(joinKey(path));
    const byName = new Map<string, Entry>();
    for (const entry of replaces) {
      const name = joinKey(entry.path);
      byName.set(name, entry);
      // An earlier line of a single value stays hidden behind the one that is changed.
      if (value?.kind !== 'single' || normalizeKey(name) !== key) texts.set(entry, null);
    }
    const following = added.get(replaces.at(-1)) ?? [];
    added.set(replaces.at(-1), following);
    for (const [name, text] of flatKeys(path, value)) {
      const entry = byName.get(name);
      if (entry) texts.set(entry, text);
      else following.push([name, text]);
    }
  }
  return { texts, added };
}

/** `original` with the changes made. A last line that has no line end leaves a text that has none. */
function rewritten<Entry extends FlatEntry>(
  { renderValue = (text) => text, renderLine }: FlatSyntax<Entry>,
  original: string,
  entries: readonly Entry[],
  { texts, added }: LineChanges<Entry>,
  context: FormatContext,
): string {
  const isOpenEnded = /[^\r\n]/.test(original.slice(-1));
  const text = isOpenEnded ? original + context.eol : original;
  const parts: string[] = [];
  let copied = 0;
  function splice(start: number, end: number, replacement: string): void {
    parts.push(text.slice(copied, start), replacement);
    copied = end;
  }
  const render = (lines: readonly NewLine[] = []): string =>
    lines
      .map(([name, value]) => {
        const rendered = renderValue(value, undefined, context);
        return renderLine(name, rendered, entries.at(-1)) + context.eol;
      })
      .join('');

  for (const entry of entries) {
    const value = texts.get(entry);
    if (value === undefined) continue;
    const { next } = lineAt(text, entry.valueEnd);
    if (value === null) splice(entry.offset, entry.commentStart ?? next, '');
    else splice(entry.valueStart, entry.valueEnd, renderValue(value, entry, context));
    splice(next, next, render(added.get(entry)));
  }
  splice(text.length, text.length, render(added.get(undefined)));
  const result = parts.join('');
  return isOpenEnded ? result.replace(/(?:\r\n?|\n)$/, '') : result;
}

/**
 * The format of a text whose lines each hold a name and a value. It replaces values in place, deletes
 * and adds lines, and spells out lists and records, so that `syntax` only reads and writes a line.
 */
export function flatFormat<Entry extends FlatEntry = FlatEntry>(
  syntax: FlatSyntax<Entry>,
): FileFormat<Entry> {
  const editMany: Required<FileFormat<Entry>>['editMany'] = (text, entries, edits, context) => {
    const after = rewritten(syntax, text, entries, lineChanges(edits), context);
    return [{ start: 0, end: text.length, text: after }];
  };
  return {
    ...syntax,
    parse(text, context) {
      const entries: Entry[] = [];
      for (let offset = 0; offset < text.length;) {
        const { line, next } = lineAt(text, offset);
        const entry = syntax.parseLine(line, offset, context, text);
        offset = entry && entry.valueEnd >= next ? lineAt(text, entry.valueEnd).next : next;
        if (!entry) continue;
        context.count?.(entry);
        entries.push(entry);
      }
      return entries;
    },
    edit: (text, entries, edit, context) => editMany(text, entries, [edit], context),
    editMany,
  };
}
