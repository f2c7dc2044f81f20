import type { Dialect } from '../dialects/dialect.ts';
import { FENCES } from '../dialects/plain.ts';
import { continuation, valuePart } from './continuation.ts';
import { firstVisible, lineEnd, skipSpace, trimEnd } from './lines.ts';
import type { Assignment, Other, Part, Statement } from './statement.ts';

type Value = Pick<Assignment, 'value' | 'continued' | 'quote' | 'takes' | 'text'>;

const NO_PARTS: readonly Part[] = [];

/** Reads the statement on the line that begins at `start`. Every dialect goes through here. */
export function readLine(text: string, start: number, dialect: Dialect): Statement {
  const indent = text.slice(start, skipSpace(text, start));
  const first = firstVisible(text, start);
  const end = lineEnd(text, first);
  const line = text.slice(first, trimEnd(text, first, end));
  const invalid = (problem: string, at = first): Other => ({
    kind: 'other',
    start,
    end,
    indent,
    problem,
    at,
  });

  const header = line[0] === '[' && dialect.header(line, indent);
  if (header) {
    if ('problem' in header) return invalid(header.problem);
    const { path, length } = header;
    return { kind: 'header', start, end: length ? first + length : end, indent, path };
  }
  if (dialect.directive?.test(line)) return { kind: 'other', start, end, indent };

  const stop = first + dialect.keyEnd(line);
  const mark = text[stop] === '=' || text[stop] === ':' ? text[stop] : '';
  // In a record, a character without width may be part of a name. A declared key is found past it.
  const nameStart = dialect.program ? first : start + indent.length;
  const nameEnd = trimEnd(text, nameStart, stop);
  if (nameEnd === nameStart) return invalid('this value has no key; write key = value');
  const key = dialect.key(text.slice(nameStart, nameEnd), mark);
  if ('problem' in key) return invalid(key.problem);

  const read = mark
    ? readValue(text, valuePart(text, start, stop + 1, dialect), indent, dialect)
    : single({ start: nameEnd, end: nameEnd, lineStart: start, lineEnd: end }, '', 'true');
  if (typeof read === 'string') return invalid(read, skipSpace(text, stop + 1));
  return {
    kind: 'assignment',
    start,
    end: (read.continued.at(-1) ?? read.value).lineEnd,
    indent,
    name: key.name,
    nameEnd,
    element: key.element,
    separator: text.slice(nameEnd, read.value.start),
    ...read,
  };
}

function single(value: Part, quote: string, text: string): Value {
  return { value, continued: NO_PARTS, quote, takes: 'none', text };
}

/** The value that starts with `value`, or what is wrong with it. */
function readValue(text: string, value: Part, indent: string, dialect: Dialect): Value | string {
  const fence = FENCES.find((quotes) => text.startsWith(quotes, value.start));
  if (fence && dialect.closingFence) {
    const close = dialect.closingFence(text, value.start);
    if (close < 0) return `this ${fence} is never closed; end the value's last line with ${fence}`;
    const whole = { ...value, end: close + 3, lineEnd: lineEnd(text, close) };
    return single(whole, fence, text.slice(value.start + 3, close));
  }
  const own = text.slice(value.start, value.end);
  const takes = dialect.takes?.(own) ?? 'none';
  const continued =
    takes === 'none' ? NO_PARTS : continuation(text, value, { indent, takes }, dialect);
  const more = continued.map((part) =>
    text.slice(takes === 'backslash' ? part.lineStart : part.start, part.end),
  );
  const written = more.length ? (own && `${own}\n`) + more.join('\n') : own;
  const read = dialect.decode(written, skipSpace(text, value.end) < value.lineEnd);
  if (!read) return 'this value has a stray quote or backslash; put it in double quotes';
  return { value, continued, takes, quote: read.quote, text: read.text };
}
