/** The decimal places that are kept: room for 400 digits and an exponent of -999. */
export const PLACES = 1400;

/** An unsigned decimal as a count of 10^-PLACES, in which sums and products are exact. */
export function exactDecimal(text: string): bigint {
  const [digits = '', exponent = 0] = text.split(/e/i);
  const [whole, fraction = ''] = digits.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(PLACES + +exponent - fraction.length);
}
