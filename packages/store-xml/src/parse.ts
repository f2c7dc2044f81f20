import sax from 'sax';
import { type Attribute, type Element, maxDepth, tooDeep } from './element.ts';
import { isMarkup, isNil, type Prefixes, prefixesIn } from './namespaces.ts';
import { errorAt, placesIn } from './place.ts';
import { adviceFor } from './syntax-advice.ts';
import { onOneLine, withoutLayout } from './white-space.ts';

/** An element whose end tag is still to come. */
interface Open {
  readonly element: Element;
  readonly contentStart: number;
  readonly keepsSpace: boolean;
  readonly prefixes: Prefixes | undefined;
  readonly hasText: boolean;
  text: string;
  /** How many children stood before its first text that is not space. */
  textAfter?: number;
}

const maxNodes = 250_000;
// The parser builds these a character at a time, at some 30 bytes each.
const maxTokenLength = 4_000_000;
const pieceLength = 65_536;

/** Gives `text` to `parser` in pieces, between which it checks the length of what it is building. */
function feed(parser: sax.SAXParser, text: string): void {
  // The setting is shared by all of the package's users.
  const settings = sax as unknown as { MAX_BUFFER_LENGTH: number };
  const shared = settings.MAX_BUFFER_LENGTH;
  settings.MAX_BUFFER_LENGTH = maxTokenLength;
  try {
    for (let at = 0; at < text.length; at += pieceLength) {
      parser.write(text.slice(at, at + pieceLength));
    }
    parser.close();
  } finally {
    settings.MAX_BUFFER_LENGTH = shared;
  }
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The root element of `source`, if it has one. `file` is its name in places and errors. */
export function parseXml(source: string, file: string): Element | undefined {
  const text = source.replace(/\r\n?/g, '\n');
  const placeOf = placesIn(text, file);
  const parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
  const tagStart = (): number => parser.startTagPosition - 1;
  const open: Open[] = [];
  let root: Element | undefined;
  // Whoever raises `maxBytes` has the memory for more of them too.
  const allowedNodes = Math.max(maxNodes, Math.floor(text.length / 68));
  let nodes = 0;

  function fail(offset: number, message: string): never {
    throw errorAt(placeOf(Math.max(offset, 0)), 'SYNTAX_ERROR', message);
  }

  /** The parser gives attributes no positions, drops a repeated one and lets `<` pass. */
  function attributesOf(tag: sax.Tag, prefixes: Prefixes | undefined): Attribute[] {
    const pattern = /([ \t\n]+)([^ \t\n=/>]+)[ \t\n]*=[ \t\n]*(?:"([^"]*)"|'([^']*)')/y;
    pattern.lastIndex = text.indexOf(tag.name, tagStart()) + tag.name.length;
    const seen = new Set<string>();
    const attributes: Attribute[] = [];
    for (let match; (match = pattern.exec(text));) {
      const [name, raw] = [match[2]!, match[3] ?? match[4]!];
      const offset = match.index + match[1]!.length;
      if (seen.has(name)) fail(offset, 'this attribute is given twice; keep one');
      if (raw.includes('<')) fail(offset, 'this value holds a <; close its quote, or write &lt;');
      seen.add(name);
      if (isMarkup(name, prefixes)) continue;
      // The parser's copy takes far more memory than a slice of the text.
      const value = onOneLine(raw.includes('&') ? tag.attributes[name]! : raw, raw);
      attributes.push({ name: localName(name), text: value, place: placeOf(offset) });
    }
    return attributes;
  }

  parser.onerror = (fault) => fail(parser.position - 1, adviceFor(fault));
  parser.onopentagstart = parser.onattribute = () => {
    if (++nodes <= allowedNodes) return;
    const message = `there are more than ${allowedNodes.toLocaleString('en')} elements and attributes; keep data of this size in a file of its own`;
    throw errorAt(placeOf(tagStart()), 'FILE_TOO_LARGE', message);
  };
  parser.onsgmldeclaration = () =>
    fail(tagStart(), 'this is neither a comment nor CDATA; write <!-- --> or <![CDATA[ ]]>');
  parser.ondoctype = (doctype) => {
    const [declaration] = /<!(ENTITY|ATTLIST)/.exec(doctype) ?? [];
    if (!declaration) return;
    fail(
      text.indexOf(declaration),
      'entities and attribute defaults from a DTD are never expanded; remove this declaration, and write the text where it is used',
    );
  };
  parser.ontext = parser.oncdata = (more) => {
    const current = open.at(-1);
    if (!current) return;
    current.text += more;
    if (!more.trim()) return;
    const { element } = current;
    current.textAfter ??= element.children.length;
    element.isInterrupted = current.textAfter < element.children.length;
  };
  parser.onopentag = (node) => {
    const tag = node as sax.Tag;
    const parent = open.at(-1);
    if (root && !parent) fail(tagStart(), 'this is a second root element; put one around them all');
    if (open.length > maxDepth) fail(tagStart(), tooDeep);
    const prefixes = prefixesIn(tag.attributes, parent?.prefixes);
    const element: Element = {
      name: localName(tag.name),
      place: placeOf(tagStart()),
      attributes: attributesOf(tag, prefixes),
      children: [],
      isNil: isNil(tag.attributes, prefixes),
      isInterrupted: false,
      text: undefined,
    };
    root ??= element;
    parent?.element.children.push(element);
    const space = tag.attributes['xml:space'];
    open.push({
      element,
      contentStart: parser.position,
      keepsSpace: space ? space === 'preserve' : !!parent?.keepsSpace,
      prefixes,
      hasText: !tag.isSelfClosing && !element.isNil,
      text: '',
    });
  };
  parser.onclosetag = () => {
    const { element, contentStart, keepsSpace, hasText, text: content } = open.pop()!;
    if (element.isNil && (content.trim() || element.children.length)) {
      const message = 'this element is marked as nil, but is not empty; remove its nil attribute';
      throw errorAt(element.place, 'SYNTAX_ERROR', message);
    }
    if (!hasText) return;
    if (element.children.length) element.text = content.trim() || undefined;
    else if (keepsSpace) element.text = content;
    else element.text = withoutLayout(content, text.slice(contentStart, tagStart()));
  };

  feed(parser, text);
  return root;
}
