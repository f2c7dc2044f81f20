import type { FileFormat } from '@confstack/store-file';
import { edit } from './edit.ts';
import type { JsonEntry } from './entry.ts';
import { kindOf, parse } from './parse.ts';
import { reparse } from './reparse.ts';

/** JSON with comments and trailing commas. */
export const jsonFormat: FileFormat<JsonEntry> = {
  name: 'JSON',
  nested: true,
  parse,
  kindOf,
  edit,
  reparse,
};
