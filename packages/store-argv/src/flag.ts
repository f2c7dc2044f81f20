import { takes, type Declarations, type Meaning } from './declarations.ts';

/** An argument that has a name, in whichever form it was written. */
export interface Flag {
  /** As typed, without its value: `--port`. */
  readonly typed: string;
  /** The name without its mark, or the key that it is an alias of. */
  readonly name: string;
  readonly meaning: Meaning | undefined;
  /** Whether it is an alias, or names a setting that has one text. */
  readonly known: boolean;
  /** The value that stands in the same argument. */
  readonly text: string | undefined;
}

/** Whether an argument is a flag wherever it stands. `-`, `-5` and `-30s` are values. */
export const isDashed = (arg: string): boolean => /^-(?!$|\.?\d|Infinity$)/.test(arg);

/** What stands before an argument's name: `--`, `-`, `/` or nothing. */
export const markOf = (arg: string): string => /^(--?|\/)?/.exec(arg)![0];

/** `-v` and `-V` are often two flags, so a single letter keeps its case. */
const aliasForm = (name: string): string => (name.length > 1 ? name.toLowerCase() : name);

const URL_OR_DRIVE = /^\w[\w+.-]*:\/\/|^[a-z]:[\\/]/i;
/** Characters that show a path, an address or JSON, where an undeclared name could be. */
const NOT_IN_A_NAME = /[/\\?@;{"]/;

/** Reads `--a`, `-a=1`, `/a:1`, `a=1` and their like, one argument at a time. */
export class FlagReader {
  readonly #declarations: Declarations;
  readonly #aliases = new Map<string, string>();

  constructor(declarations: Declarations, aliases: Readonly<Record<string, string>>) {
    this.#declarations = declarations;
    for (const [flag, key] of Object.entries(aliases)) {
      this.#aliases.set(aliasForm(flag.slice(markOf(flag).length)), key);
    }
  }

  /** The flag that `arg` is, if any. An undeclared name ends at its first `:` or `=`. */
  read(arg: string): Flag | undefined {
    // A colon ends the name or stands inside it, and only the schema can tell which.
    const equals = arg.indexOf('=');
    const head = equals < 0 ? arg : arg.slice(0, equals);
    const colons = Array.from(head.matchAll(/:/g), ({ index }) => index);
    const ends =
      equals < 0 ? [...colons, ...(markOf(arg) ? [arg.length] : [])] : [equals, ...colons];
    for (const end of ends) {
      const flag = this.#endingAt(arg, end);
      if (flag.known || takes(flag.meaning, flag.text)) return flag;
    }

    const flag = this.#endingAt(arg, colons[0] ?? head.length);
    if (!flag.name) return undefined;
    if (flag.text !== undefined) return URL_OR_DRIVE.test(arg) ? undefined : flag;
    return isDashed(arg) ? (this.#negated(arg) ?? flag) : undefined;
  }

  /** An undeclared `arg` as .NET reads it: `/Key` is a flag, and only `=` ends a name. */
  readAsDotNet(arg: string): Flag | undefined {
    const flag = this.#endingAt(arg, arg.includes('=') ? arg.indexOf('=') : arg.length);
    const isNamed = flag.text !== undefined || arg.startsWith('/') || isDashed(arg);
    return isNamed && flag.name && !NOT_IN_A_NAME.test(flag.name) ? flag : undefined;
  }

  #negated(arg: string): Flag | undefined {
    const name = /^--?no-(?!no-)(.+)/is.exec(arg)?.[1];
    const flag = name === undefined ? undefined : this.read(`--${name}`);
    if (!flag || (flag.known && flag.meaning?.type !== 'bool')) return undefined;
    return { ...flag, typed: arg, text: 'false' };
  }

  #endingAt(arg: string, end: number): Flag {
    const typedName = arg.slice(markOf(arg).length, end);
    const alias = this.#aliases.get(aliasForm(typedName));
    const name = alias ?? typedName;
    const meaning = this.#declarations.find(name);
    const known = alias !== undefined || meaning?.type !== undefined;
    const text = end < arg.length ? arg.slice(end + 1) : undefined;
    return { typed: arg.slice(0, end), name, meaning, known, text };
  }
}
