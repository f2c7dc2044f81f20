import type { Dialect } from '../dialects/dialect.ts';
import { lineStart, nextContent, nextLine } from './lines.ts';
import { readLine } from './read-line.ts';
import { programReader, readMarked } from './refused.ts';
import type { Statement } from './statement.ts';

/**
 * The statements of `text`, one at a time, so that a reader keeps only what it needs. They start on
 * the line that holds the index `from`, and end with the one that reaches the index `to`. The
 * dialect of a program must start at the top.
 */
export function* statements(
  text: string,
  dialect: Dialect,
  from = 0,
  to = Infinity,
): Generator<Statement, void> {
  const read = dialect.program && programReader(text, dialect);
  for (let start = nextContent(text, lineStart(text, from)); start >= 0;) {
    const statement = read ? read(start) : readLine(text, start, dialect);
    yield statement;
    if (statement.end > to) return;
    start = nextContent(text, nextLine(text, statement.end));
  }
}

/** The one statement that `text` holds, or `undefined` if it holds anything else. */
export function onlyStatement(text: string, dialect: Dialect): Statement | undefined {
  const start = nextContent(text, 0);
  const first = start < 0 ? undefined : readMarked(text, start, dialect);
  return first && nextContent(text, nextLine(text, first.end)) < 0 ? first : undefined;
}
