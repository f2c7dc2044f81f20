import { Refusal } from '../errors/refusal.ts';
import { unicodePattern } from '../keys/spelling.ts';

/** One `${NAME}`, with its operator if it has one. */
export interface Reference {
  readonly name: string;
  /** `-` or `?`, with or without a `:` before it, or else `''`. */
  readonly operator: string;
  /** What follows the operator. */
  readonly operand: Template;
}

/** A text, cut at its references. */
export type Template = readonly (string | Reference)[];

/** How deep references may go, within one text or from text to text. */
export const DEEPEST = 100;

/** What is said of references that go deeper. */
export const TOO_DEEP = 'has references that go more than 100 deep; write some of them out';

const namePattern = unicodePattern(
  '(?:[\\p{L}\\p{N}_]|[.:](?=[\\p{L}_])|\\.(?=\\d)|-(?=[\\p{L}\\p{N}_])|\\[\\d+\\])*',
  'y',
);
const OPERATOR = /:?[-?]|(?=\})/y;
const AS_TEXT = 'or $${ for the text ${';

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/**
 * Cuts `text` at its references, or throws a `Refusal` that quotes none of it. With `backslash`, one
 * before a reference is an escape too. `isKey` tells the name `log-level` from `log` with a default.
 */
export function parse(
  text: string,
  backslash: boolean,
  isKey: (name: string) => boolean,
): Template {
  const marks = backslash ? /[$\\]?\$\{|[{}]/g : /\$?\$\{|[{}]/g;
  let at = 0;

  function reference(depth: number): Reference {
    if (depth > DEEPEST) throw new Refusal(TOO_DEEP);
    const longest = matchAt(namePattern(), text, at)!;
    const [start] = longest.split('-') as [string];
    // A dotted name is a key, so that a misspelt `db.max-size` is missing rather than `size`.
    const isWhole =
      start === longest ||
      /[.:]/.test(start) ||
      matchAt(/:[-?]/y, text, at + longest.length) ||
      isKey(longest);
    const name = isWhole ? longest : start;
    const operator = matchAt(OPERATOR, text, (at += name.length));
    if (at === text.length) throw new Refusal(`has a \${ that is not closed; add }, ${AS_TEXT}`);
    if (!name || operator === undefined) {
      throw new Refusal(
        `has a reference that is not understood; write \${NAME}, \${NAME:-default}, \${NAME:?why}, ${AS_TEXT}`,
      );
    }
    at += operator.length;
    return { name, operator, operand: template(depth + 1) };
  }

  /** The rest of the text, or inside a reference, all up to its closing brace. */
  function template(depth: number): Template {
    const pieces: (string | Reference)[] = [];
    let [plain, openBraces] = ['', 0];
    for (;;) {
      marks.lastIndex = at;
      const { 0: mark = '', index = text.length } = marks.exec(text) ?? ({} as RegExpExecArray);
      plain += text.slice(at, index);
      at = index + mark.length;
      if (!mark && depth) throw new Refusal(`has a \${ that is not closed; add }, ${AS_TEXT}`);
      if (!mark || (mark === '}' && depth && !openBraces)) return [...pieces, plain];
      if (mark === '${') {
        pieces.push(plain, reference(depth));
        plain = '';
      } else {
        openBraces += mark === '}' ? -1 : 1;
        plain += mark.slice(-2);
      }
    }
  }
  return template(0);
}

/** The text that `parse` turns back into `text`. */
export const escaped = (text: string): string => text.replaceAll('${', () => '$${');
