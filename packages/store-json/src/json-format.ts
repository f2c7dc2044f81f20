import { type FileFormat, treeFormat } from '@confstack/store-file';
import type { JsonEntry } from './entry.ts';
import { kindOf, parseRoot } from './parse.ts';
import { reparse } from './reparse.ts';
import { render } from './writing/update.ts';

/** JSON with comments and trailing commas. */
export const jsonFormat: FileFormat<JsonEntry> = /* @__PURE__ */ treeFormat({
  name: 'JSON',
  parse: parseRoot,
  kindOf,
  render,
  reparse,
});
