export { explain, type Explanation } from './explain/explain.ts';
export { formatExplanation, type FormatOptions } from './explain/format-explanation.ts';
export { unknownKeys, type UnknownKey } from './unknown/unknown-keys.ts';
export { toEnvExample, type EnvExampleOptions } from './reference/to-env-example.ts';
export { toHelp } from './reference/to-help.ts';
export { toJsonSchema } from './reference/to-json-schema.ts';
export { toMarkdown } from './reference/to-markdown.ts';
export { escapeControls, widthOf } from './text/terminal-text.ts';
export { valueText } from './text/value-text.ts';
