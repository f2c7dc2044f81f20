import {
  field,
  type FieldOf,
  type FieldOptions,
  type ITypeParser,
  type Only,
} from '@confstack/core';
import { nodeOs, nodePath, nodeUrl } from './disk/node.ts';

function absolute(text: string, folder = ''): string {
  const { join, resolve, sep } = nodePath();
  if (!text || text.includes('\0')) throw new Error('write one that is not empty and has no NUL');
  if (text.startsWith('file://')) return resolve(nodeUrl().fileURLToPath(text));
  if (/^[a-z][\w+.-]+:\/\//i.test(text)) throw new Error('it is a URL; use url() for that');
  if (!text.startsWith('~')) return resolve(folder, text);
  if (['', '/', sep].includes(text.charAt(1))) {
    return resolve(join(nodeOs().homedir(), text.slice(1)));
  }
  throw new Error('write ~/ for your home folder, or ./~ for a name that starts with ~');
}

const pathParser: ITypeParser<string> = {
  type: 'path',
  parse: (text) => absolute(text),
  parseIn: absolute,
  format: String,
};

/**
 * An absolute path. Relative text starts at the folder of the file that gave it, or else at the
 * working folder, and `~` is the home folder. Unset, it is `null`.
 */
export function path<const Options extends FieldOptions<string> = Record<never, never>>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return field<string, Options>(pathParser, options);
}
