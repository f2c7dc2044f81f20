import type { FormatContext, Path } from '@confstack/store-file';
import type { JsonEntry } from './entry.ts';
import { adviceOnPlace, adviceOnToken, type Expected } from './syntax-advice.ts';
import { scannerOf, Token } from './tokens.ts';

const maxDepth = 100;

/** The outermost object of `text`, or `undefined` if it holds only comments and white space. */
export function parseRoot(text: string, context: FormatContext): JsonEntry | undefined {
  const scanner = scannerOf(text);
  let token = 0;
  let at = 0;

  function advance(): number {
    do {
      // The scanner would build a string of the white space, a character at a time.
      at = scanner.getPosition();
      while (isSpace(text.charCodeAt(at))) at++;
      scanner.setPosition(at);
      token = scanner.scan();
      const error = scanner.getTokenError();
      if (error) context.fail(at, adviceOnToken(error, text.slice(at, scanner.getPosition())));
    } while (token === Token.lineComment || token === Token.blockComment);
    return token;
  }

  function unexpected(expected: Expected, open?: JsonEntry): never {
    if (token === Token.end && open) {
      const [kind, closer] = open.object ? ['object', '}'] : ['array', ']'];
      context.fail(open.start, `this ${kind} is never closed; end it with ${closer}`);
    }
    context.fail(at, adviceOnPlace(expected, text.slice(at, at + 40)));
  }

  function readValue(path: Path, offset: number, parent?: JsonEntry): JsonEntry {
    const entry: JsonEntry = {
      path,
      text: undefined,
      object: token === Token.openBrace,
      length: undefined,
      offset,
      start: at,
      end: scanner.getPosition(),
      comma: -1,
      parent,
      children: undefined,
    };
    if (entry.object || token === Token.openBracket) readChildren(entry);
    else if (token < Token.null || token > Token.number) unexpected('value', parent);
    else if (token !== Token.null) entry.text = scanner.getTokenValue();
    // The scanner cuts 007, 1.2.3 and 30s in two, which would pass for a missing comma.
    if (token === Token.number && /[\w.:-]/.test(text.charAt(entry.end))) unexpected('value');
    if (parent && !entry.children) context.count?.(entry);
    advance();
    return entry;
  }

  function readMember(parent: JsonEntry): JsonEntry {
    if (token !== Token.string) unexpected('name', parent);
    const offset = at;
    const path = below(parent.path, scanner.getTokenValue());
    if (advance() !== Token.colon) unexpected('colon', parent);
    advance();
    return readValue(path, offset, parent);
  }

  function readChildren(parent: JsonEntry): void {
    if (parent.path.length >= maxDepth) {
      context.fail(at, `this is nested more than ${maxDepth} deep; write it with fewer levels`);
    }
    if (parent.parent) context.count?.(parent);
    const children: JsonEntry[] = (parent.children = []);
    const closer = parent.object ? Token.closeBrace : Token.closeBracket;
    advance();
    while (token !== closer) {
      const child = parent.object
        ? readMember(parent)
        : readValue(below(parent.path, children.length), at, parent);
      children.push(child);
      if (token === Token.comma) {
        child.comma = at;
        advance();
      } else if (token !== closer) {
        unexpected(parent.object ? '}' : ']', parent);
      }
    }
    parent.end = at + 1;
    if (!parent.object) parent.length = children.length;
  }

  if (advance() === Token.end) return undefined;
  if (token !== Token.openBrace) unexpected('root');
  const root = readValue([], at);
  if (at < text.length) unexpected('end');
  return root;
}

/** What the single value of `entry` is, which its first character tells. */
export function kindOf({ start }: JsonEntry, text: string): 'text' | 'number' | 'boolean' {
  if (text[start] === '"') return 'text';
  return text[start] === 't' || text[start] === 'f' ? 'boolean' : 'number';
}

/** A zero-width space counts too: it comes along with text from a web page, and nobody sees it. */
function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13 || code === 0x200b;
}

/** Unlike a spread, this allocates no room to grow, which would double the memory of a parse. */
function below(path: Path, name: string | number): Path {
  const longer = new Array<string | number>(path.length + 1);
  for (let index = 0; index < path.length; index++) longer[index] = path[index]!;
  longer[path.length] = name;
  return longer;
}
