import { fileSource } from '../source/file-source.ts';
import { checkFileOptions, type FileOptions } from '../source/file-options.ts';
import { track, type Tracked } from '../source/tracked.ts';

/** A file that is kept parsed through writes, reloads and saves by others. */
export type TrackedFile<Model> = Tracked<Model>;

/**
 * The disk's side of `fileStore` alone, for a store that matches keys by rules of its own.
 * `parse` makes a model that carries its `text`.
 */
export function trackedFile<Model extends { readonly text: string }>(
  path: string | URL,
  parse: (text: string) => Model,
  options: FileOptions = {},
): TrackedFile<Model> {
  return track(fileSource(path, checkFileOptions(path, options)), parse);
}
