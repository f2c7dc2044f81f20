import { Refusal } from '../errors/refusal.ts';

/** A whole number without its sign. */
export interface WholeNumber {
  /** As `Number` reads it. */
  readonly unsigned: string;
  /** Its digits, of which the first `point` stand before the decimal point. */
  readonly digits: string;
  readonly point: number;
}

const NUMBER = /^[+-]?((0x[\da-f]+$|0o[0-7]+$|\d+)(?:\.(\d+))?(?:e([+-]?\d+))?)$/i;

/** Checks `-5`, `0x1F`, `0o644`, `1_000`, `8080.0` or `1e3` digit by digit, so that nothing is rounded. */
export function wholeNumber(text: string): WholeNumber {
  const [, unsigned = '', whole = '', fraction = '', exponent = 0] =
    NUMBER.exec(text.replace(/(?<=\d)_(?=\d)/g, '')) ?? [];
  const digits = whole + fraction;
  const point = Math.max(0, whole.length + Number(exponent));
  if (!whole || /[1-9]/.test(digits.slice(point))) throw new Refusal('is not a whole number');
  return { unsigned, digits, point };
}
