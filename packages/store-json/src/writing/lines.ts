/** Whether `char` ends a line. */
export function isBreak(char: string | undefined): boolean {
  return char === '\n' || char === '\r';
}

/** The start of the spaces and tabs that end at `index`. */
export function blanksBefore(text: string, index: number): number {
  while (text[index - 1] === ' ' || text[index - 1] === '\t') index--;
  return index;
}

/** The end of the spaces and tabs that start at `index`. */
export function blanksAfter(text: string, index: number): number {
  while (text[index] === ' ' || text[index] === '\t') index++;
  return index;
}

/** Whether only indentation stands before `index` on a line other than the first. */
export function startsLine(text: string, index: number): boolean {
  return isBreak(text[blanksBefore(text, index) - 1]);
}

/** The indentation of the line that holds `index`. */
export function indentAt(text: string, index: number): string {
  while (index > 0 && !isBreak(text[index - 1])) index--;
  return text.slice(index, blanksAfter(text, index));
}
