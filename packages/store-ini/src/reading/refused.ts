// Files hold lines that their program refuses, written by hand or by a tool that knew only plain
// INI. Such a line is read as plain INI and marked, so that the file opens and a write can mend it.
import type { Dialect } from '../dialects/dialect.ts';
import { FENCES, plainDialect } from '../dialects/plain.ts';
import { firstVisible, isLineEnd } from './lines.ts';
import { readLine } from './read-line.ts';
import type { Assignment, Header, Statement } from './statement.ts';

const PLAIN: Dialect = { ...plainDialect(false), takes: undefined };

/** Whether `line` opens a `"""` that closes only after what its program takes for the value. */
function opensFence(text: string, { value, end }: Assignment): boolean {
  const fence = FENCES.find((quotes) => text.startsWith(quotes, value.start));
  const close = fence ? text.indexOf(fence, value.start + 3) : -1;
  return (
    close > end && isLineEnd(text, close + 3) && !/[=:]\s*$/.test(text.slice(close - 2, close))
  );
}

/** Reads the statement at `start` as the program of `dialect` does, or else as plain INI. */
export function readMarked(text: string, start: number, dialect: Dialect): Statement {
  const own = readLine(text, start, dialect);
  if (!dialect.program) return own;
  const first = start + own.indent.length;
  const isHidden = firstVisible(text, start) > first;
  const isRefused =
    own.kind === 'other' ? own.problem : own.kind === 'assignment' && opensFence(text, own);
  if (!isRefused) return isHidden ? { ...own, refused: 'name' } : own;

  const plain = readLine(text, start, PLAIN);
  if (plain.kind === 'other' || (plain.kind === 'assignment' && !plain.separator)) return own;
  const hasGoodName = !isHidden && (own.kind !== 'other' || own.at !== first);
  return { ...plain, refused: hasGoodName ? 'value' : 'name' };
}

/** A reader of one text's statements in order, which knows what each of them stands under. */
export function programReader(text: string, dialect: Dialect): (start: number) => Statement {
  const { home, topLevel, nests } = dialect.program!;
  const nested: Dialect = { ...dialect, takes: undefined };
  let header: Header | undefined;
  let parent: Assignment | undefined;
  return (start) => {
    if (parent && firstVisible(text, start) - start <= parent.indent.length) parent = undefined;
    const line = readMarked(text, start, parent ? nested : dialect);
    if (line.kind === 'header') header = line;
    if (line.kind !== 'assignment') return line;
    if (parent) return { ...line, parent };
    const isAstray = header ? header.refused : home && !topLevel?.test(line.name);
    if (isAstray) return { ...line, refused: 'name' };
    const {
      name,
      value,
      continued: [next],
    } = line;
    const below = next && text.slice(next.start, next.end);
    if (value.start < value.end || !nests?.(header!.path.join('.'), name, below)) return line;
    parent = { ...line, end: value.lineEnd, continued: [], takes: 'none', text: undefined };
    return parent;
  };
}
