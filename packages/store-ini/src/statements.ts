import type { FormatContext } from '@confstack/store-file';
import { lineStart, nextContent, nextLine } from './lines.ts';
import type { Dialect, Statement } from './statement.ts';

/**
 * The statements of `text`, one at a time, so that a reader keeps only what it needs. They start on
 * the line that holds the index `from`, and end with the one that reaches the index `to`.
 */
export function* statements(
  text: string,
  dialect: Dialect,
  fail: FormatContext['fail'],
  from = 0,
  to = Infinity,
): Generator<Statement, void> {
  for (let start = nextContent(text, lineStart(text, from)); start >= 0;) {
    const statement = dialect.read(text, start, fail);
    yield statement;
    if (statement.end > to) return;
    start = nextContent(text, nextLine(text, statement.end));
  }
}

const MALFORMED = Symbol('malformed');

/** The one statement that `text` holds, or `undefined` if it holds anything else. */
export function onlyStatement(text: string, dialect: Dialect): Statement | undefined {
  try {
    const [first, second] = statements(text, dialect, () => {
      throw MALFORMED;
    });
    return second ? undefined : first;
  } catch (error) {
    if (error === MALFORMED) return undefined;
    throw error;
  }
}
