/** Turns text into a value of one type, and back. `parse(format(v))` equals `v`. */
export interface ITypeParser<T> {
  /** Its name in the registry and in errors: `int`, `duration`, `money`. */
  readonly type: string;
  /** Gets text with no space around it, and throws an `Error` that says why it cannot be read. */
  parse(text: string): T;
  /** Takes the place of `parse` for text from a file, and gets the full path of that file's folder. */
  parseIn?(text: string, folder: string): T;
  /** The text to store for `value`. */
  format(value: T): string;
}
