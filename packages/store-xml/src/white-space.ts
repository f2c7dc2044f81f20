const isSpace = (character: string | undefined): boolean =>
  character === ' ' || character === '\t' || character === '\n';

/** The width of the space that `raw` starts with, across comments, if it holds a line break. */
function leadingLayout(raw: string): number {
  let [width, breaksLine] = [0, false];
  for (let at = 0; ;) {
    if (isSpace(raw[at])) {
      width++;
      if (raw[at++] === '\n') breaksLine = true;
    } else if (raw.startsWith('<!--', at)) at = raw.indexOf('-->', at + 4) + 3;
    else return breaksLine ? width : 0;
  }
}

/** The same for the space that `raw` ends with. */
function trailingLayout(raw: string): number {
  let [width, breaksLine] = [0, false];
  for (let end = raw.length; ;) {
    if (isSpace(raw[end - 1])) {
      width++;
      if (raw[--end] === '\n') breaksLine = true;
      continue;
    }
    const start = raw.endsWith('-->', end) ? raw.lastIndexOf('<!--', end - 7) : -1;
    if (start < 0 || raw.indexOf('-->', start + 4) + 3 !== end) return breaksLine ? width : 0;
    end = start;
  }
}

/**
 * `text` without the indentation that sets it on lines of its own. That is measured in `raw`, its
 * spelling in the file, so that space in CDATA or written as `&#10;` stays.
 */
export function withoutLayout(text: string, raw: string): string {
  return text.slice(leadingLayout(raw), text.length - trailingLayout(raw));
}

/** `text` with a space for each tab and line break that `raw` spells out, as XML reads attributes. */
export function onOneLine(text: string, raw: string): string {
  if (!/[\t\n]/.test(text)) return text;
  const spellings = raw.matchAll(/&[^;]*;|./gsu);
  return text.replace(/./gsu, (character) =>
    isSpace(spellings.next().value?.[0]) ? ' ' : character,
  );
}
