import { escapeControls } from '../text/terminal-text.ts';

/** A value as it is shown among other words: in quotes if its ends would be unclear. */
export const quoted = (text: string): string =>
  escapeControls(
    /^$|^["\s]|[\s,.;]$|\s\s|, /.test(text) || escapeControls(text) !== text
      ? JSON.stringify(text)
      : text,
  );
