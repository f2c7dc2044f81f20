import { isName, type Fit } from './declarations.ts';
import { inCapitals } from './spelling.ts';

/** The usual spelling of a key: `DB_MAX_CONNECTIONS`, or around a name `HOSTS__eu__MAX_SIZE`. */
export function usualSpelling(parts: readonly string[]): string {
  const separator = parts.length > 1 ? '__' : '_';
  return parts
    .map((part, at) => (isName(at) ? part.replace(/\./g, '__') : inCapitals(part, separator)))
    .join('');
}

/** Whether a name ends in a number that would read back as an index: `eu_1` in a record of lists. */
export function endsLikeIndex({ setting, parts }: Fit): boolean {
  const followsName = (part: string, at: number): boolean =>
    at > 0 && !isName(at) && /^[_.:]\d/.test(part);
  return !!setting?.key.includes('*[') && parts.some(followsName);
}
