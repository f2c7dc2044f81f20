import { isName, type Fit } from './declarations.ts';
import { inCapitals } from './spelling.ts';

/** The usual spelling of a key: `DB_MAX_CONNECTIONS`, or around a name `HOSTS__eu__MAX_SIZE`. */
export function usualSpelling(parts: readonly string[]): string {
  const separator = parts.length > 1 ? '__' : '_';
  return parts
    .map((part, at) => (isName(at) ? part.replace(/\./g, '__') : inCapitals(part, separator)))
    .join('');
}

/** Whether some name in a key would read back shorter, because of what follows it. */
export function hasUnclearEnd({ setting, parts }: Fit): boolean {
  return parts.some((name, at) => {
    const next = isName(at) ? (parts[at + 1] ?? '') : '';
    // In a record of lists, `eu_1` is an element of `eu`.
    const endsLikeIndex = /^[_.:]\d/.test(next) && setting?.key.includes('*[');
    // In a record of groups, the last dot of `a.example.` is taken for the start of a member.
    const endsInSeparator = /^\.[^$]/.test(next) && /[.:][-_ [\]]*$/.test(name);
    return endsLikeIndex || endsInSeparator;
  });
}
