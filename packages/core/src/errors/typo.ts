/**
 * Whether `typed` is `meant` in any letter case, but for one letter that was added, dropped,
 * changed, or swapped with its neighbour.
 */
export function isTypoOf(typed: string, meant: string): boolean {
  const [a, b] = [typed.toLowerCase(), meant.toLowerCase()];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const endsAgree = (skipA: number, skipB: number): boolean =>
    a.slice(at + skipA) === b.slice(at + skipB);
  const isSwapped = a[at] === b[at + 1] && a[at + 1] === b[at] && endsAgree(2, 2);
  return isSwapped || endsAgree(1, 1) || endsAgree(1, 0) || endsAgree(0, 1);
}
