import { maskPasswords } from '@confstack/core/introspect';
import { escapeControls } from '@confstack/inspect';
import { counted } from '../output/counted.ts';
import { type JsonOption, printData, printNote, printWarning } from '../output/print.ts';
import { checkKey, keysBelow, lengthOf, refuseMissing } from './look-up.ts';
import { letterCaseWarnings } from './letter-case.ts';
import { mask } from './mask.ts';
import { withFile } from './open.ts';
import type { OpenOptions, Store } from './settings-file.ts';

interface Row {
  readonly key: string;
  /** An empty list has no element to show it by, so it is a row of its own. */
  readonly value: string | readonly never[];
  readonly source: string | null | undefined;
  readonly masked?: true;
}

function rowsOf(store: Store, top: string | undefined): Row[] {
  const keys = top ? [top, ...keysBelow(store, top)] : store.keys('');
  return keys.flatMap((key): Row[] => {
    const value = store.read(key);
    if (typeof value !== 'string') return [];
    const source = store.locate(key);
    if (key.endsWith('.$l'))
      return value === '0' ? [{ key: key.slice(0, -3), value: [], source }] : [];
    // A key that is repeated in INI is also the last of its elements.
    const length = lengthOf(store, key);
    if (length && store.locate(`${key}[${length - 1}]`) === source) {
      if (store.read(`${key}[${length - 1}]`) === value) return [];
    }
    return [{ key, value, source }];
  });
}

function masked(store: Store, row: Row): Row {
  if (typeof row.value !== 'string') return row;
  // In `{ name: DB_PASSWORD, value: x }`, the name stands beside the value.
  const [, owner, member = ''] = /^(.*\.)(key|value)$/is.exec(row.key) ?? [];
  let value = mask(row.key, row.value);
  if (member.toLowerCase() === 'value') {
    value = mask(store.read(`${owner}name`) ?? store.read(`${owner}key`) ?? '', value);
  } else if (owner && typeof store.read(`${owner}value`) === 'string') {
    value = mask(owner, row.value);
  }
  const key = maskPasswords(row.key);
  return key === row.key && value === row.value ? row : { ...row, key, value, masked: true };
}

/** Prints each key with its value, or only those at and below `top`. */
export function list(
  path: string,
  top: string | undefined,
  options: OpenOptions & JsonOption & { readonly reveal?: boolean },
): Promise<void> {
  if (top !== undefined) checkKey(top);
  return withFile(path, options, 'read', async (file) => {
    const { store } = file;
    const exact = rowsOf(store, top);
    const warnings = await letterCaseWarnings(
      file,
      exact.map(({ key }) => key),
    );
    const rows = exact.map((row) => (options.reveal ? row : masked(store, row)));
    if (top && !rows.length && !store.locate(top)) refuseMissing(file, top);
    // Not aligned: one long key would push every value off a narrow screen.
    printData(rows, options, () =>
      rows.map(({ key, value }) =>
        escapeControls(`${key}=${typeof value === 'string' ? value : '[]'}`),
      ),
    );
    warnings.forEach(printWarning);
    if (options.json) return;
    const hidden = rows.filter((row) => row.masked).length;
    if (hidden) printNote(`Masked ${counted(hidden, 'value')} with ***; --reveal shows all.`);
    if (!rows.length) printNote('There are no values.');
  });
}
