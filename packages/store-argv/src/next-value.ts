// @ts-expect-error This entry has no declarations. It needs no `node:` module, so it runs anywhere.
import yargsParser from 'yargs-parser/browser';
import { isDashed, type Flag } from './flag.ts';

const BOOL_WORD = /^(true|false|yes|no|on|off|1|0)$/i;

/** Names and values stay as typed: the schema decides what they mean. */
const VERBATIM = {
  'boolean-negation': false,
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'short-option-groups': false,
};

/**
 * The value that `flag` takes from the argument after it, if it takes one. `yargs-parser` gets one
 * flag at a time, since its result for a whole line tells neither order nor source.
 */
export function valueAfter({ name, meaning }: Flag, next: string | undefined): string | undefined {
  if (next === undefined) return undefined;
  if (meaning?.type === 'bool' && !BOOL_WORD.test(next)) return undefined;
  const { argv, error }: { argv: object; error: Error | null } = yargsParser.detailed(
    [`--${name}`, next],
    { narg: { [name]: 1 }, configuration: VERBATIM },
  );
  // Not by name, since the parser renames `__proto__` and keeps unnamed arguments in `_`.
  const [value, ...unpaired] = Object.values(argv).flat();
  if (!error && !unpaired.length && value === next) return next;
  // The parser takes `-Infinity` and `-.5s` for flags.
  return isDashed(next) ? undefined : next;
}
