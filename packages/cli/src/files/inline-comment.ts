import { textAt } from './look-up.ts';
import type { SettingsFile } from './settings-file.ts';

/** What `--comment` takes. */
export type CommentChoice = NonNullable<SettingsFile['comment']>;

/**
 * The ends of the INI value at `key` that some programs take for comments, with the space before
 * them. Others, as confstack's own store, take them for part of the value.
 */
export function inlineComments({ store, format }: SettingsFile, key: string): string[] {
  // These dialects have neither quotes nor such comments, but their files often have them all the same.
  const isUnquoted =
    format === 'python' ||
    format === 'editorconfig' ||
    (format === 'ini' &&
      store.warningsFor!(key, 'string').some(({ code }) => code === 'INLINE_COMMENT'));
  const value = isUnquoted ? textAt(store, key) : undefined;
  return value?.split('\n').flatMap((line) => commentIn(line) ?? []) ?? [];
}

function commentIn(line: string): string | undefined {
  // Not `#fff`, which is a colour.
  if (/^[;#]\s/.test(line)) return ` ${line}`;
  const quoted = /^("[^"]*"|'[^']*')/.exec(line)?.[0] ?? '';
  const rest = line.slice(quoted.length);
  const mark = rest.search(quoted ? /(?<!\S)[;#]/ : /(?<=\s)[;#]/);
  return mark < 0 ? undefined : rest.slice(rest.slice(0, mark).trimEnd().length);
}

/** What to write at `key` for `text`. It throws where a comment would be lost unasked. */
export function withComment(
  file: SettingsFile,
  key: string,
  text: string,
  choice: CommentChoice | undefined,
): string {
  const lost = inlineComments(file, key).filter((comment) => !text.includes(comment.trim()));
  if (!lost.length || choice === 'drop') return text;
  const place = file.store.locate(key);
  // The text is not quoted, since it may be the end of a password.
  if (!choice) {
    throw new Error(
      `${key} has text after ; or #, which may be a comment or part of its value (${place})\n` +
        'Pass --comment keep to leave it after the new value, or --comment drop to replace it.',
    );
  }
  // Such a value is written in quotes, and they would enclose the comment too.
  if (/[\r\n]/.test(text) || text !== text.trim()) {
    throw new Error(
      `no comment can follow a value with line breaks or space around it (${place})\n` +
        'Move the comment to a line of its own, or pass --comment drop.',
    );
  }
  return (text + lost.join('')).trimStart();
}
