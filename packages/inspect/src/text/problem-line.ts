import type { Problem } from '@confstack/core';
import { escapeControls } from './terminal-text.ts';

/** A problem on one line, in the form that a `ConfigError` gives it. */
export const problemLine = ({ key, message, source }: Problem): string =>
  escapeControls((key && `${key}: `) + message + (source ? ` (${source})` : ''));
