import type { FileFormat } from '@confstack/store-file';
import { edit } from './edit.ts';
import { entriesOf } from './entries.ts';
import { nameOf } from './place.ts';
import { reparse } from './reparse.ts';
import type { Dialect } from './statement.ts';
import { statements } from './statements.ts';

/** INI text in `dialect`, as a format for `store-file`. */
export function iniFormat(dialect: Dialect): FileFormat {
  return {
    name: 'INI',
    repeatsAreLists: true,
    parse: (text, context) => entriesOf(statements(text, dialect, context.fail)),
    nameOf: (key) => nameOf(key, dialect),
    reparse: (text, entries, splice, context) => reparse(text, entries, splice, dialect, context),
    edit: (text, entries, change, context) => edit(text, entries, change, dialect, context),
  };
}
