import type { FormatContext, Splice } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import { FENCES } from '../dialects/plain.ts';
import { commentOf } from '../reading/lines.ts';
import type { Assignment, Part } from '../reading/statement.ts';
import { onlyStatement } from '../reading/statements.ts';
import { removeLine } from './layout.ts';

/** A key and its value as text, with what reading that text gives. */
interface Spelt {
  readonly source: string;
  readonly line: Assignment;
}

function reread(source: string, dialect: Dialect): Assignment | undefined {
  const line = onlyStatement(source, dialect);
  return line?.kind === 'assignment' && !line.refused ? line : undefined;
}

/** A line for the key `name` with a stand-in for its value, or `undefined` if none can hold it. */
export function spellKey(name: string, separator: string, dialect: Dialect): string | undefined {
  for (const written of dialect.names(name, 'key')) {
    for (const between of [separator, separator.trim() === separator ? '=' : ' = ']) {
      const line = reread(`${written}${between}x`, dialect);
      if (line?.name === name && line.separator === between && !line.element)
        return `${written}${between}x`;
    }
  }
  return undefined;
}

/** The header of the section `name`, or `undefined` if none can hold it. */
export function spellHeader(name: string, dialect: Dialect): string | undefined {
  return dialect
    .names(name, 'section')
    .map((written) => `[${written}]`)
    .find((source) => {
      const header = onlyStatement(source, dialect);
      return header?.kind === 'header' && !header.refused && header.path.join('.') === name;
    });
}

/**
 * Gives the assignment in `source` a new value, in the first spelling that reads back exactly and,
 * if there is one, that `fits` where it stands.
 */
export function spellValue(
  source: string,
  value: string,
  dialect: Dialect,
  context: FormatContext,
  fits: (line: Assignment) => boolean,
): Spelt {
  const old = onlyStatement(source, dialect) as Assignment;
  let fallback: Spelt | undefined;
  for (const splices of spellings(source, old, value, dialect, context.eol)) {
    const pieces = splices.map(
      ({ start, text }, at) => source.slice(splices[at - 1]?.end ?? 0, start) + text,
    );
    const written = pieces.join('') + source.slice(splices.at(-1)?.end ?? 0);
    const line = reread(written, dialect);
    if (line?.text !== value || line.name !== old.name) continue;
    if (fits(line)) return { source: written, line };
    fallback ??= { source: written, line };
  }
  return fallback ?? context.refuse(`${dialect.cannotHold}; encode it, for example as base64`);
}

/** The ways to give `line` a new value, best first. */
function* spellings(
  text: string,
  line: Assignment,
  value: string,
  dialect: Dialect,
  eol: string,
): Generator<Splice[]> {
  const closed = (written: string, part?: Part): string =>
    part && text.slice(part.end, part.lineEnd).trim()
      ? written
      : written + (dialect.closer?.(written) ?? '');
  const values = dialect.values(value, line, text.slice(line.value.start, line.value.end), eol);
  const staysBelow = dialect.program
    ? line.takes === 'deeper' && values.length && value.includes('\n')
    : value;
  if (line.continued.length && staysBelow)
    yield overLines(text, line, line.quote + value + line.quote, closed, eol);

  const comment = commentOf(text, line.value);
  // Some programs see a comment only after a space.
  const gap = dialect.program && /^[;#]/.test(text.slice(line.value.end)) ? ' ' : '';
  const removals = line.continued.map((part) => removeLine(text, part));
  for (const written of values) {
    const isFenced = FENCES.some((fence) => written.startsWith(fence));
    const whole = isFenced ? written : closed(written, line.value);
    yield dialect.dropsComments
      ? [{ ...replaceValue(line, whole), end: line.value.lineEnd }, ...removals]
      : [replaceValue(line, whole + gap), ...removals];
  }
  if (dialect.quotesEndLine) {
    yield [{ ...replaceValue(line, values.at(-1) + eol + line.indent + comment), end: line.end }];
  }
}

/** Puts `written` in the place of the value on the key's own line. */
function replaceValue({ separator, value: { start, end } }: Assignment, written: string): Splice {
  // `k =` gets the space that its value would have had, and `k:a=b` or `k:a: b` would be the key `k:a`.
  const spaced = separator.endsWith(':')
    ? start === end || /=|\s:|:(?:[\s;]|$)/.test(written)
    : start === end && separator.length > 1 && separator.endsWith('=');
  return { start, end, text: (written && spaced ? ' ' : '') + written };
}

/** Writes a value line by line, touching only the lines that differ. */
function overLines(
  text: string,
  line: Assignment,
  written: string,
  closed: (written: string, part?: Part) => string,
  eol: string,
): Splice[] {
  const startsBelow = line.value.start === line.value.end;
  const parts = startsBelow ? line.continued : [line.value, ...line.continued];
  const lines = written.split('\n');
  const last = line.continued.at(-1)!;
  const indent = text.slice(last.lineStart, last.start);
  const same = (part: Part, value: string): boolean => text.slice(part.start, part.end) === value;
  const shared = Math.min(parts.length, lines.length);
  let head = 0;
  while (head < shared && same(parts[head]!, lines[head]!)) head++;
  // The key's own line can be neither removed nor have a line put before it.
  const fixed = Math.max(head, startsBelow ? 0 : 1);
  let tail = 0;
  while (tail < shared - fixed && same(parts.at(-1 - tail)!, lines.at(-1 - tail)!)) tail++;

  const splices = parts.slice(head, parts.length - tail).map((part, index): Splice => {
    if (head + index >= shared - tail) return removeLine(text, part);
    const value = lines[head + index]!;
    const lead = value && part.start === part.lineStart ? indent : '';
    return { start: part.start, end: part.end, text: lead + closed(value, part) };
  });
  const at = (parts[shared - tail - 1] ?? line.value).lineEnd;
  const added = lines
    .slice(shared - tail, lines.length - tail)
    .map((value) => eol + (value && indent) + closed(value));
  return added.length ? [...splices, { start: at, end: at, text: added.join('') }] : splices;
}
