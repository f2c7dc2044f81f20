import type { Dialect } from '../dialects/dialect.ts';
import {
  followsBlank,
  headerName,
  isComment,
  isLineEnd,
  lineEnd,
  nextContent,
  nextLine,
  skipSpace,
  trimEnd,
} from './lines.ts';
import type { Assignment, Part } from './statement.ts';

/** What decides whether a line continues the value above it. */
export type Above = Pick<Assignment, 'indent' | 'takes'>;

function width(indent: string, tab: number): number {
  let column = 0;
  for (const character of indent) column += character === '\t' ? tab - (column % tab) : 1;
  return column;
}

/** Whether its indentation makes the line at `start` more of the value `above`. */
export function continues({ indent, takes }: Above, text: string, start: number): boolean {
  const first = skipSpace(text, start);
  if (takes === 'none' || takes === 'backslash' || first === start) return false;
  if (takes === 'deeper') return first - start > indent.length;
  // Files mix tabs and spaces, so a line is deeper only if it looks so at both usual tab widths.
  if ([4, 8].some((tab) => width(text.slice(start, first), tab) <= width(indent, tab)))
    return false;
  const line = text.slice(first, lineEnd(text, first));
  if (headerName(line) && followsBlank(text, start)) return false;
  return takes === 'sectionless' || !line.includes('=');
}

/** The value that starts after `from`, on the line at `lineStart`, without the spaces around it. */
export function valuePart(text: string, lineStart: number, from: number, dialect: Dialect): Part {
  const start = skipSpace(text, from);
  const end = dialect.valueEnd(text, start, lineEnd(text, start));
  return { start, end: trimEnd(text, start, end), lineStart, lineEnd: lineEnd(text, end) };
}

/** Whether a backslash that no other escapes stands before `end`. */
export function endsInBackslash(text: string, end: number): boolean {
  let start = end;
  while (text[start - 1] === '\\') start--;
  return (end - start) % 2 === 1;
}

/** The lines that continue `value`, with the blank ones between them. */
export function continuation(text: string, value: Part, above: Above, dialect: Dialect): Part[] {
  const parts: Part[] = [];
  let end = value.lineEnd;
  const isOpen = (): boolean => endsInBackslash(text, (parts.at(-1) ?? value).lineEnd);
  while (above.takes === 'backslash' && isOpen() && nextLine(text, end) < text.length) {
    const part = valuePart(text, nextLine(text, end), nextLine(text, end), dialect);
    if (!isComment(text, part.start)) parts.push(part);
    end = part.lineEnd;
  }
  for (;;) {
    const content = nextContent(text, nextLine(text, end));
    if (content < 0 || !continues(above, text, content)) return parts;
    while (end < content) {
      const start = nextLine(text, end);
      end = lineEnd(text, start);
      const keepsBlank = parts.length > 0 || value.start < value.end;
      if (start === content || (keepsBlank && isLineEnd(text, skipSpace(text, start)))) {
        parts.push(valuePart(text, start, start, dialect));
      }
    }
  }
}
