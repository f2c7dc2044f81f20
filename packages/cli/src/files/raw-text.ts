import { readFileSync } from 'node:fs';

/** The text of a file that its store has accepted, to look up syntax that the store does not tell. */
export function rawText(path: string | URL, encoding = 'utf-8'): string {
  const bytes = readFileSync(path);
  const mark = bytes.toString('hex', 0, 3);
  if (mark === 'efbbbf') encoding = 'utf-8';
  else if (/^(feff|00)/.test(mark)) encoding = 'utf-16be';
  else if (/^(fffe|..00)/.test(mark)) encoding = 'utf-16le';
  return new TextDecoder(encoding).decode(bytes);
}

/** The lines of that text, as a store counts them. */
export const rawLines = (path: string | URL, encoding?: string): string[] =>
  rawText(path, encoding).split(/\r\n?|\n/);

/** The one of `lines` that a store's `place`, such as `app.ini:12`, points to, or else `''`. */
export const lineAt = (lines: readonly string[], place: string | null | undefined): string =>
  lines[Number(/:(\d+)$/.exec(place ?? '')?.[1]) - 1] ?? '';

/** The name that a line of a .env file assigns, if it looks like an assignment. */
export const variableOn = (line: string): string | undefined =>
  /^\s*(?:export\s+)?([\w.-]+)\s*[=:]/.exec(line)?.[1];
