import { normalizeKey } from '@confstack/core';
import type { Declarations } from './declarations.ts';
import { afterKey, spells, withDots } from './spelling.ts';
import type { Variable, Variables } from './variables.ts';

/** Decides which variables a key means. */
export interface Lookup {
  /** The variables of `key`, the one that counts first. */
  find(key: string): Variable[];
  /** The keys below `parent`, without it: one for each variable. */
  list(parent: string): string[];
}

/** The whole key of `rest`, which is listed below `parent`. */
export function wholeKey(parent: string, rest: string): string {
  return parent && !/^\[\d+]/.test(rest) ? `${parent}.${rest}` : parent + rest;
}

/** What follows `parent` in a variable's key, with dots for `__`, if it is below that. */
function restOf({ spelt }: Variable, parent: string): string | undefined {
  if (!parent) return withDots(spelt);
  const rest = afterKey(spelt, parent) ?? '';
  // One `_` sets off only an index, and what follows an index.
  const separator = parent.endsWith(']')
    ? /^(?:__?|[.:]|(?=\[))/
    : /^(?:__|[.:]|(?=\[|_\d+(?:_|$)))/;
  return separator.test(rest) ? withDots(rest.replace(separator, '')) : undefined;
}

/** Looks keys up among `variables`. */
export function lookup(variables: Variables, declared: Declarations): Lookup {
  const namesOf = ({ spelt }: Variable): string => declared.fit(withDots(spelt)).names;

  /** Whether some key of the entry at `entryKey` is set both for `names` and for another case of them. */
  function hasTwin(entryKey: string, names: string): boolean {
    const isTwin = (other: Variable): boolean =>
      namesOf(other) !== names && normalizeKey(namesOf(other)) === normalizeKey(names);
    return variables
      .below(entryKey)
      .some((own) => namesOf(own) === names && variables.at(own.spelt).some(isTwin));
  }

  function find(key: string): Variable[] {
    let found = variables.at(key).filter(({ spelt }) => spells(spelt, key));
    if (!found.length) return found;
    const { setting, parts, names } = declared.fit(key);
    if (names) {
      // Where separators set a name off, it is taken as it stands: `HOSTS__a_b` is not `hosts.a-b`.
      found = found.filter((variable) => {
        if (!/__|[.:]/.test(variable.spelt)) return true;
        const own = namesOf(variable);
        if (own === names) return true;
        const isOtherCase = normalizeKey(own) === normalizeKey(names);
        return isOtherCase && !hasTwin(parts.slice(0, -1).join(''), names);
      });
    }

    const takesEmpty = setting?.type === 'string' || setting?.type === 'list';
    const preferences: ((variable: Variable) => boolean)[] = [
      ({ text }) => takesEmpty || text !== '',
      ({ spelt }) => spelt === key,
      ({ spelt }) => spelt.includes('__'),
      ({ spelt }) => !/[a-z]/.test(spelt),
    ];
    return found.sort((a, b) => {
      const deciding = preferences.find((holds) => holds(a) !== holds(b));
      const isFirst = deciding ? deciding(a) : a.name < b.name;
      return isFirst ? -1 : 1;
    });
  }

  /** `rest` with each number as an index, unless it is in a name, as in `STATUS__404`. */
  function withIndexes(parent: string, rest: string, { spelt }: Variable): string {
    const key = parent ? `${parent}.${rest}` : rest;
    const { names, parts } = declared.fit(key);
    // Among other separators, a colon is taken to be part of a name: `PROXIES__host:8080`.
    const number =
      !names && /__|\./.test(spelt)
        ? /(?:^|[_.])(\d+)(?=[_.:]|$)/g
        : /(?:^|[_.:])(\d+)(?=[_.:]|$)/g;
    let skipped = key.length - rest.length;
    return parts
      .map((part, at) => {
        const text = part.slice(Math.max(skipped, 0));
        skipped -= part.length;
        return at % 2 ? text : text.replace(number, '[$1]').replace(/]_/g, '].');
      })
      .join('');
  }

  function list(parent: string): string[] {
    return variables.below(parent).flatMap((variable) => {
      const spelt = restOf(variable, parent);
      if (spelt === undefined) return [];
      const rest = withIndexes(parent, spelt, variable);
      const key = wholeKey(parent, rest);
      // What is spelt like a key below `hosts.a-b` may be that of `hosts.a_b`.
      const isOwn =
        !declared.fit(key).names || find(key).some(({ name }) => name === variable.name);
      return isOwn ? [rest] : [];
    });
  }

  return { find, list };
}
