import type { FormatContext } from '@confstack/store-file';
import { Composer, CST, type Document, isScalar, Lexer, Parser } from 'yaml';
import type { Span } from './node.ts';
import { adviceOn } from './syntax-advice.ts';

/** The deepest that a value may be nested. */
export const maxDepth = 100;
/** What to say of a value that is nested deeper. */
export const tooDeep = `this is nested more than ${maxDepth} deep; write it with fewer levels`;

/**
 * The memory that the library takes for each kind of token, counted in entries. A key with its value
 * comes to 2.5, so that there may be about 200,000.
 */
const weights: Partial<Record<CST.TokenType, number>> = {
  scalar: 0,
  comma: 1.8,
  space: 0.15,
  newline: 0.15,
  comment: 0.4,
  'single-quoted-scalar': 0.4,
  'double-quoted-scalar': 0.4,
  'doc-start': 20,
  'doc-end': 20,
};

function weightOf(lexeme: string, previous: string): number {
  return previous === CST.SCALAR ? 0.4 : (weights[CST.tokenType(lexeme)!] ?? 1.4);
}

function* tokensOf(text: string, comments: Span[], context: FormatContext): Generator<CST.Token> {
  const parser = new Parser();
  let previous = '';
  // The library knows no lone CR. A line feed in its place moves no position.
  for (const lexeme of new Lexer().lex(text.replace(/\r(?!\n)/g, '\n'))) {
    const start = parser.offset;
    if (lexeme[0] === '#' && previous !== CST.SCALAR) {
      comments.push({ start, end: start + lexeme.replace(/\r$/, '').length });
    }
    context.count?.({ path: [], offset: start }, weightOf(lexeme, previous));
    previous = lexeme;
    yield* parser.next(lexeme);
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > maxDepth + 2) context.fail(start, tooDeep);
  }
  yield* parser.end();
}

function isBlank({ contents }: Document.Parsed): boolean {
  return !contents || (isScalar(contents) && contents.range[0] === contents.range[1]);
}

/** The document of `text` that holds the settings, if it has any, and the places of all comments. */
export function pickDocument(
  text: string,
  index: number | undefined,
  context: FormatContext,
  option = 'the document option',
): { document: Document.Parsed | undefined; comments: Span[] } {
  const control = text.search(/[^\t\n\r -\uffff]/);
  if (control >= 0) {
    context.fail(
      control,
      'this is a control character; remove it, or write an escape such as \\x1b in double quotes',
    );
  }
  const comments: Span[] = [];
  const documents: Document.Parsed[] = [];
  // The library's check for unique keys takes quadratic time, so `convert.ts` has its own.
  const composer = new Composer({
    schema: 'failsafe',
    resolveKnownTags: false,
    uniqueKeys: false,
    keepSourceTokens: true,
    logLevel: 'silent',
  });
  for (const document of composer.compose(tokensOf(text, comments, context), true, text.length)) {
    const [error] = document.errors;
    if (error) context.fail(Math.min(error.pos[0], text.length), adviceOn(error, text));
    documents.push(document);
  }

  const count = documents.length;
  if (index !== undefined) {
    if (index >= count) {
      context.fail(
        text.length,
        `there is no document ${index}, as the last is number ${count - 1}; add it, or change ${option}`,
      );
    }
    return { document: documents[index], comments };
  }
  const [first = documents[0], second] = documents.filter((document) => !isBlank(document));
  if (second) {
    context.fail(
      second.range[0],
      `there are ${count} documents; pick one with ${option}, from 0 to ${count - 1}`,
    );
  }
  return { document: first, comments };
}
