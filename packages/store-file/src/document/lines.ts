/** Turns offsets into lines and columns. It reads the text only when first asked. */
export class Lines {
  readonly #text: string;
  #starts: number[] | undefined;
  #eol: string | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** The line end that the text uses first, or else a line feed. */
  get eol(): string {
    return (this.#eol ??= /\r\n?|\n/.exec(this.#text)?.[0] ?? '\n');
  }

  /** The line and column of `offset`, both counted from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = (this.#starts ??= this.#findStarts());
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  #findStarts(): number[] {
    const starts = [0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(this.#text)) starts.push(lineEnd.lastIndex);
    return starts;
  }
}
