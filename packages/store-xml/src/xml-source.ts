import { type FileOptions, fileStore } from '@confstack/store-file';
import type { Element } from './element.ts';
import { parseXml } from './parse.ts';

/** One XML file, as it was when it was last read. */
export interface XmlSource {
  /** Its root element. It reads the file if need be, and throws if the last reading failed. */
  root(): Element | undefined;
  /** Has `root` read the file again. */
  forget(): void;
  /** Starts or stops following saves, if the `watch` option is on. */
  follow(on: boolean): void;
}

/**
 * Programs that write XML to a string declare Unicode whatever it is then saved in, and editors
 * leave the declaration alone. So only a legacy encoding is taken at its word.
 */
function declaredEncoding(head: string): string | undefined {
  const label = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']*)/.exec(head)?.[1];
  return label && !/^(utf-?(8|16|32)|unicode|(us-)?ascii)/i.test(label) ? label : undefined;
}

/** The file at `path`, which places call `name`. `onSave` is called after each followed save. */
export function xmlSource(
  path: string | URL,
  name: string,
  options: FileOptions | undefined,
  onSave: () => void,
): XmlSource {
  let root: Element | undefined;
  let reading: { readonly error?: unknown } | undefined;
  let isReloading = false;
  let stop: (() => void) | undefined;
  // Keys depend on the schema and on other files, so the tree is kept and no entries are made yet.
  function parse(text: string): [] {
    root = parseXml(text, name);
    return [];
  }
  const file = fileStore(path, { name: 'XML', declaredEncoding, parse }, options);

  return {
    root() {
      try {
        isReloading = true;
        if (!reading) void file.reload!();
        reading ??= {};
      } catch (error) {
        reading = { error };
      } finally {
        isReloading = false;
      }
      if (reading.error) throw reading.error;
      return root;
    },
    forget: () => (reading = undefined),
    follow(on) {
      if (on) {
        stop ??= file.subscribe!((event) => {
          // The file announces a recovery that `root` itself has caused, and that is no save.
          if (isReloading) return;
          reading = event;
          onSave();
        });
      } else {
        stop?.();
        stop = undefined;
      }
    },
  };
}
