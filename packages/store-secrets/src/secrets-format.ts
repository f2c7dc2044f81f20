import { statSync } from 'node:fs';
import { joinKey } from '@confstack/core';
import type { FileFormat, FormatEntry, FormatValue, Path } from '@confstack/store-file';
import { damaged, type Key, parseEnvelope, seal, type Secret, unseal } from './envelope.ts';
import { ensureKeyFile, readKeyFile } from './key.ts';

/** Where one project's secrets and their key are. */
export interface Vault {
  readonly path: string;
  readonly keyPath: string;
  /** The key from the environment, which takes the place of the key file. */
  readonly key: Key | undefined;
}

/** An entry that knows its place among the secrets. */
interface SecretEntry extends FormatEntry {
  readonly index: number;
}

const LONGEST_BYTE_ORDER_MARK = 3;

/**
 * Throws if the file at `path` exists and has no text, which a format cannot tell from a missing
 * file. A longer one is let through: another process has just written the first secret.
 */
export function refuseEmptyFile(path: string): void {
  let size: number;
  try {
    ({ size } = statSync(path));
  } catch {
    // Reading the file reports any fault other than its absence.
    return;
  }
  if (size <= LONGEST_BYTE_ORDER_MARK) damaged(path, 'is empty or cut short');
}

/** `value` as flat keys. */
function flatten(path: Path, value: FormatValue): Secret[] {
  if (value.kind === 'single') return [[joinKey(path), value.text]];
  if (value.kind === 'object') {
    return [...value.members].flatMap(([name, member]) => flatten([...path, name], member));
  }
  if (value.text !== undefined) return [[joinKey(path), value.text]];
  return [
    [joinKey([...path, '$l']), String(value.elements.length)],
    ...value.elements.flatMap((element, index) => flatten([...path, index], element)),
  ];
}

/** The format of the secrets file in `vault`. */
export function secretsFormat(vault: Vault, writable: boolean): FileFormat<SecretEntry> {
  const { path, keyPath } = vault;
  const findKey = (): Key => vault.key ?? readKeyFile(keyPath, path);

  const edit: FileFormat<SecretEntry>['edit'] = (text, _entries, change) => {
    if (!text) {
      refuseEmptyFile(path);
      if (!vault.key) ensureKeyFile(keyPath);
    }
    // Decrypting again proves that the key is still the one that the file was written with.
    const key = findKey();
    const old = text ? unseal(parseEnvelope(text, path), key, path) : [];
    const replaced = new Set(change.replaces.map(({ index }) => index));
    const kept = old.filter((_, index) => !replaced.has(index));
    const at = change.replaces[0]?.index ?? old.length;
    const added = change.value ? flatten(change.path, change.value) : [];
    const secrets = [...kept.slice(0, at), ...added, ...kept.slice(at)];
    return [{ start: 0, end: text.length, text: seal(secrets, key) }];
  };

  return {
    name: 'A secrets file',
    secret: true,
    parse(text) {
      if (!text) {
        refuseEmptyFile(path);
        return [];
      }
      // The envelope comes first: a newer format may keep its key elsewhere.
      const secrets = unseal(parseEnvelope(text, path), findKey(), path);
      return secrets.map(([name, value], index) => ({
        path: [name],
        text: value,
        offset: 0,
        index,
      }));
    },
    ...(writable && { edit }),
  };
}
