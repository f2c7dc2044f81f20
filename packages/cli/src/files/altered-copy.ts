import { rawText } from './raw-text.ts';
import type { SettingsFile, Store } from './settings-file.ts';

/** A store of the JSON or YAML text that `alter` makes of `file`, to learn what its own hides. */
export async function alteredCopy(
  { path, format, encoding, document }: SettingsFile,
  alter: (text: string) => string,
): Promise<Store> {
  const text = alter(rawText(path, encoding));
  return (
    format === 'json'
      ? (await import('@confstack/store-json')).jsonString(text)
      : (await import('@confstack/store-yaml')).yamlString(text, { document })
  ) as Store;
}
