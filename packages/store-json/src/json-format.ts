import { type FileFormat, treeFormat } from '@confstack/store-file';
import type { JsonEntry } from './entry.ts';
import { type Reading, readerOf } from './parse.ts';
import { reparse } from './reparse.ts';
import { render } from './writing/update.ts';

/** JSON with comments and trailing commas, or JSON5. */
export function jsonFormat(reading: Reading): FileFormat<JsonEntry> {
  return treeFormat({ ...readerOf(reading), render, reparse });
}
