import { Refusal } from './refusal.ts';

/** A number without its sign: its text, its digits, and how many of those precede the point. */
export type WholeNumber = [text: string, digits: string, point: number];

/** Checks `-5`, `0x1F`, `1_000`, `8080.0` or `1e3` digit by digit, so that nothing is rounded. */
export function wholeNumber(text: string): WholeNumber {
  const [, unsigned, whole = '', fraction = '', exponent = 0] =
    /^[+-]?((0x[\da-f]+$|\d+)(?:\.(\d+))?(?:e([+-]?\d+))?)$/i.exec(
      text.replace(/(?<=\d)_(?=\d)/g, ''),
    ) ?? [];
  const digits = whole + fraction;
  const point = Math.max(0, whole.length + +exponent);
  if (!whole || /[1-9]/.test(digits.slice(point))) throw new Refusal('is not a whole number');
  return [unsigned!, digits, point];
}
