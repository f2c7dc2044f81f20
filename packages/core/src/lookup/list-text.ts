import { Refusal } from '../errors/refusal.ts';

/** The elements of a list in one text, split at white space or at `separator`. */
export function splitList(text: string, separator?: string): string[] {
  const elements: string[] = [];
  const quoted = /"([^"]*(?:""[^"]*)*)"(?!")/y;
  let at = 0;
  const atSeparator = (): boolean => !!separator && text.startsWith(separator, at);
  const atEnd = (): boolean =>
    at >= text.length || (separator ? atSeparator() : /\s/.test(text[at]!));
  const skipSpace = (): void => {
    while (!atSeparator() && /\s/.test(text[at] ?? '')) at++;
  };

  for (skipSpace(); at < text.length; skipSpace()) {
    let element = '';
    // Space that is still to be trimmed lies past this length.
    let kept = 0;
    while (!atEnd()) {
      // With a separator, a quote inside an element is just a character.
      if (text[at] === '"' && !(separator && element)) {
        quoted.lastIndex = at;
        const match = quoted.exec(text);
        if (!match) throw new Refusal('has a quote that is not closed; write "" inside quotes');
        element += match[1]!.replace(/""/g, '"');
        kept = element.length;
        at = quoted.lastIndex;
      } else {
        element += text[at++];
      }
    }
    elements.push(element.slice(0, kept) + element.slice(kept).trimEnd());
    at += separator?.length ?? 0;
  }
  return elements;
}

/** The one text that `splitList` turns back into `elements`. */
export function joinList(elements: readonly string[], separator?: string): string {
  const needsQuotes = (text: string): boolean =>
    /^$|^[[\s]|"|\s$/.test(text) ||
    (separator ? [...separator].some((each) => text.includes(each)) : /[\s,]/.test(text));
  return elements
    .map((text) => (needsQuotes(text) ? `"${text.replace(/"/g, '""')}"` : text))
    .join(separator ?? ' ');
}
