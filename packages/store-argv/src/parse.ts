import type { KeyPath, Problem } from '@confstack/core';
import { takes, type Declarations, type Meaning } from './declarations.ts';
import { FlagReader, isDashed, type Flag } from './flag.ts';
import type { ArgvStoreOptions } from './options.ts';
import { valueAfter } from './next-value.ts';

/** The text that the command line gives a key, and the argument that gave it. */
export interface Given {
  readonly key: string;
  readonly text: string;
  readonly source: string;
  /** What takes it, if the schema has that. */
  readonly meaning?: Meaning | undefined;
  /** Set only where keys would not show that two names are different. */
  readonly path?: KeyPath | undefined;
}

/** All that a command line says. */
export interface Parsed {
  readonly given: Given[];
  /** The other reading of an undeclared `a:b=c`: the text `b=c` for `a`. */
  readonly alternatives: Given[];
  readonly problems: Problem[];
}

/** Whether a flag's name is surely no part of a value, as it is in `-phunter2` or `user:pass`. */
const canShow = ({ typed, text }: Flag, arg: string): boolean =>
  /^(--[\w.[\]$-]+|-\w)$/.test(typed) ||
  (/^[-/]?[\w.[\]$-]+$/.test(typed) && arg[typed.length] === '=' && /^[^=]/.test(text ?? ''));

const numbered = (index: number): string => `argument ${index + 1}`;

/** Reads the arguments from left to right, in the light of the settings declared so far. */
export function parse(
  args: readonly string[],
  { positional = {}, aliases = {}, strict }: ArgvStoreOptions,
  declarations: Declarations,
): Parsed {
  const parsed: Parsed = { given: [], alternatives: [], problems: [] };
  const reader = new FlagReader(declarations, aliases);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  let place = 1;
  let lackingValue: number | undefined;

  const keysAt = (at: number): string[] =>
    Object.keys(positional).filter((key) => positional[key] === at);

  function refuse(source: string): void {
    const problem = { key: '', message: 'no setting takes this argument', source };
    if (strict) parsed.problems.push(problem);
  }

  /** Notes a value, and says whether a setting takes it. */
  function give(name: string, text: string, source: string): boolean {
    const found = declarations.find(name);
    const meaning = takes(found, text) ? found : undefined;
    parsed.given.push({ key: meaning?.key ?? name, text, source, meaning });
    return !!meaning || declarations.takesAny;
  }

  function takeUnnamed(index: number): void {
    const taken = keysAt(place++).map((key) => give(key, args[index]!, numbered(index)));
    if (!taken.includes(true)) refuse(numbered(index));
  }

  function takeNamed(index: number, flag: Flag, text: string): void {
    // What follows a flag that lacks its value may be that value, however it looks.
    const isShown = flag.known || (canShow(flag, args[index]!) && lackingValue !== index - 1);
    const source = isShown ? flag.typed : numbered(index);
    if (!give(flag.name, text, source)) refuse(source);
  }

  /** Takes a flag and its value, and gives the number of arguments that they are. */
  function takeFlag(index: number, flag: Flag): number {
    const value = flag.text === undefined ? valueAfter(flag, args[index + 1]) : undefined;
    const { key, type = 'bool' } = flag.meaning ?? { key: flag.name };
    const text = flag.text ?? value ?? (type === 'bool' ? 'true' : undefined);
    if (text === undefined) {
      const message = `needs a value; write ${flag.typed}=<value>`;
      parsed.problems.push({ key, message, source: flag.typed });
      lackingValue = index;
    } else {
      takeNamed(index, flag, text);
    }
    return value === undefined ? 1 : 2;
  }

  /** Takes `/Key v`, `--a:b v` or `a:b=v`, unless that would rob a position or a setting. */
  function takeDotNet(index: number, short: Flag | undefined): number | undefined {
    const flag = reader.readAsDotNet(args[index]!);
    if (!flag || flag.typed === short?.typed) return undefined;
    let { text } = flag;
    if (text === undefined) {
      const next = args[index + 1];
      // `--a:b` is whole without a value, so it takes only a word that is good for nothing else.
      if (short && next !== undefined && reader.read(next)) return undefined;
      const places = short ? 1 : 2;
      text = keysAt(place + places - 1).length ? undefined : valueAfter(flag, next);
      if (text === undefined) return undefined;
      place += places;
    }
    if (short?.text !== undefined) {
      parsed.alternatives.push({ key: short.name, text: short.text, source: numbered(index) });
    }
    takeNamed(index, flag, text);
    return flag.text === undefined ? 2 : 1;
  }

  /** Takes what starts at `index`, and gives the number of arguments that it is. */
  function take(index: number): number {
    const arg = args[index]!;
    const flag = reader.read(arg);
    if (flag?.known) return takeFlag(index, flag);
    if (isDashed(arg) || !keysAt(place).length) {
      const count = takeDotNet(index, flag) ?? (flag && takeFlag(index, flag));
      if (count) return count;
    }
    takeUnnamed(index);
    return 1;
  }

  for (let index = 0; index < end;) index += take(index);
  for (let index = end + 1; index < args.length; index++) takeUnnamed(index);
  return parsed;
}
