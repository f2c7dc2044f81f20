import type { FormatValue, Path } from '@confstack/store-file';

/** One key and the text that it is to have. */
export interface Pair {
  readonly path: Path;
  readonly text: string;
  /** The elements, if `text` is a list of single values. */
  readonly elements?: readonly string[] | undefined;
}

/** The flat keys that hold `value` at `path`. */
export function flatten(path: Path, value: FormatValue): Pair[] {
  if (value.kind === 'single') return [{ path, text: value.text }];
  if (value.kind === 'object') {
    return [...value.members].flatMap(([name, member]) => flatten([...path, name], member));
  }
  if (value.text !== undefined) {
    const texts = value.elements.flatMap((item) => (item.kind === 'single' ? [item.text] : []));
    const elements = texts.length === value.elements.length ? texts : undefined;
    return [{ path, text: value.text, elements }];
  }
  return [
    { path: [...path, '$l'], text: String(value.elements.length) },
    ...value.elements.flatMap((element, index) => flatten([...path, index], element)),
  ];
}
