import { endsInBackslash } from '../reading/continuation.ts';
import type { Rules } from './rules.ts';

/** A program's escapes: what each letter after a backslash stands for. */
type Escapes = Readonly<Record<string, string>>;

const GIT: Escapes = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' };
const MYSQL: Escapes = { ...GIT, r: '\r', s: ' ', "'": "'" };
const DESKTOP: Escapes = { n: '\n', t: '\t', r: '\r', s: ' ', '\\': '\\' };
const PHP: Escapes = { '"': '"', '\\': '\\', $: '$' };

const unescape = (text: string, escapes: Escapes): string =>
  text.replace(/\\(.)/g, (whole, letter: string) => escapes[letter] ?? whole);

const escape = (text: string, special: RegExp, escapes: Escapes): string =>
  text.replace(
    special,
    (found) => `\\${Object.keys(escapes).find((letter) => escapes[letter] === found)}`,
  );

/** A value keeps the double quotes that it has. */
const preferring = (old: string, bare: string[], quoted: string): string[] =>
  old.startsWith('"') ? [quoted] : [...bare, quoted];

const git: Rules = {
  name: 'git',
  home: 'core',
  header: /^\[([a-z\d.-]+)(?:[ \t]+"((?:[^"\\]|\\.)*)")?\]/i,
  encodeSection: (section) =>
    section.replace(/\.(.*)/s, (_, inner: string) => ` "${escape(inner, /["\\]/g, GIT)}"`),
  keyEnd: /[=;#]|$/,
  key: /^[a-z][a-z\d-]*$/i,
  bareKeys: true,
  value: /(?:[^"\\;#\r\n]+|\\(?:\r\n|[^])?|"(?:[^"\\\r\n]+|\\(?:\r\n|[^])?)*"?)*/y,
  decode(written) {
    let [text, gap, isQuoted] = ['', '', false];
    for (const [token, escaped] of written.matchAll(/\\(\r\n|[^]|$)|["\t ]|[^\\"\t ]+/g)) {
      if (!isQuoted && (token === ' ' || token === '\t')) {
        if (text) gap += ' ';
        continue;
      }
      const joinsLines = escaped !== undefined && /^[\r\n]*$/.test(escaped);
      if (escaped && !joinsLines && !GIT[escaped]) return undefined;
      if (token === '"') isQuoted = !isQuoted;
      text += gap + (token === '"' || joinsLines ? '' : escaped ? GIT[escaped] : token);
      gap = '';
    }
    return isQuoted ? undefined : text;
  },
  encode(value, old) {
    const escaped = escape(value, /[\n\t\b"\\]/g, GIT);
    return preferring(old, [escaped], `"${escaped}"`);
  },
  cannotHold: 'a carriage return',
};

const mysql: Rules = {
  name: 'MySQL',
  home: 'mysqld',
  header: /^\[([^\]]*[^\]\s])\s*\].*/,
  directive: /^!include/,
  keyEnd: /[=#]|$/,
  key: /^[^\s"'!]+$/,
  bareKeys: true,
  value: /(?:[^"'#\r\n]+|"(?:[^"\\\r\n]+|\\[^\r\n]?)*"?|'(?:[^'\\\r\n]+|\\[^\r\n]?)*'?)*/y,
  decode: (written) => unescape(written.replace(/^(["'])(.*)\1$/s, '$2'), MYSQL),
  encode(value, old) {
    const quoted = `"${escape(value, /[\n\r\t\b"\\]/g, MYSQL)}"`;
    // It reads a line into 4,096 bytes, and takes the rest for another line.
    if (new TextEncoder().encode(quoted).length > 3900) return [];
    return preferring(old, /["';]/.test(value) ? [] : [value], quoted);
  },
  cannotHold: 'more than 3,900 bytes',
};

const PHP_SWITCH = /^(?:on|off|yes|no|true|false)$/i;
const PHP_WORD = /(?:^|\s)(?:on|off|yes|no|true|false|none|null)(?:\s|$)/i;
const PHP_PIECE = /"((?:[^"\\]+|\\(?:"(?![\r\n]|$)|[^"])?)*)("?)|'([^']*)('?)|[^"']+/g;

const php: Rules = {
  name: 'PHP',
  scopes: /^(?:PATH|HOST)=/i,
  header: /^\[([^\]]+)\]/,
  directive: /^[\w .-]+(?:;|$)/,
  key: /^(?!(?:on|off|yes|no|true|false|none|null)(?:$|[ [])) *[^\t;&|^$~(){}!"[]+(?:\[[\w"'./-]*\])?$/i,
  value: /(?:[^"';\r\n]+|'[^']*'?|"(?:[^"\\]+|\\(?:"(?![\r\n]|$)|[^"])?)*"?)*/y,
  decode(written) {
    // Constants, and sums of them, have a value only inside PHP.
    if (/^[~!(]*[A-Z\d][A-Z_\d\s|&^~!()]*(?<![|&^~!(])$/.test(written) || /^\w+$/.test(written))
      return written;
    let text = '';
    for (const { 0: piece, 1: double, 2: closed, 3: single, 4: ended, index } of written.matchAll(
      PHP_PIECE,
    )) {
      if (closed === '' || ended === '') return undefined;
      if (double !== undefined) text += unescape(double, PHP);
      else if (single !== undefined) text += single;
      else if (/[=|&^~!()]|\$$/.test(piece) || PHP_WORD.test(piece)) return undefined;
      else {
        const started = written[index - 1] === '"' ? piece.trimStart() : piece;
        text += written[index + piece.length] === '"' ? started.trimEnd() : started;
      }
    }
    return text;
  },
  encode(value, old) {
    const isLevel =
      /^[~(]*E_[A-Z_]+\)*(?: *[|&^] *[~(]*E_[A-Z_]+\)*)*$/.test(value) &&
      value.split('(').length === value.split(')').length;
    if (isLevel || (PHP_SWITCH.test(value) && PHP_SWITCH.test(old))) return [value];
    const isPlain =
      /^[\w./:@,+-]*$/.test(value) && !/^[A-Z_][A-Z_\d]+$/.test(value) && !PHP_WORD.test(value);
    // A quote before a line break would end the text, even with its backslash.
    const escaped = escape(value, /["\\]|\$(?=[{\\"])/g, PHP).replace(/\\"(?=[\r\n])/g, '\\"""');
    return preferring(old, isPlain ? [value] : [], `"${escaped}"`);
  },
  cannotHold: 'these quotes',
};

const python: Rules = {
  name: "Python's configparser",
  home: 'section',
  header: /^\[(.+)\].*/,
  keyEnd: /[=:]|$/,
  key: /./,
  takes: 'deeper',
  // The AWS tools read their profiles with configparser, and then such a value as more keys.
  nests(section, name, below) {
    if (!/^(?:default$|profile |services )/.test(section)) return false;
    if (below !== undefined) return /^[\w-]+\s*=(?!=)/.test(below);
    return name === 's3' || section.startsWith('services ');
  },
  cannotHold: 'space or an empty line around it, a line that starts with a space, ";" or "#"',
};

const supervisor: Rules = {
  name: 'Supervisor',
  home: 'supervisord',
  header: /^\[((?:(?!\s[;#]).)+)\].*/,
  keyEnd: /[=:]|\s[;#]|$/,
  key: /./,
  value: /[^\r\n]*?(?=(?<=\s)[;#]|[\r\n]|$)/y,
  takes: 'deeper',
  encode: (value) => (value.replace(/%%|%\(\w+\)[-\d]*[sd]/g, '').includes('%') ? [] : [value]),
  cannotHold: 'space around a line, ";" or "#" after a space, a lone "%" (write "%%")',
};

const systemd: Rules = {
  name: 'systemd',
  home: 'Service',
  header: /^\[([^"'\\]+)\]$/,
  key: /^[\w.-]+$/,
  takes: 'backslash',
  decode(written) {
    const joined = written.replaceAll('\\\n', ' ');
    return (endsInBackslash(joined, joined.length) ? joined.slice(0, -1) : joined).trim();
  },
  cannotHold: 'a line break, space around it, a backslash at its end',
};

const editorconfig: Rules = {
  name: 'EditorConfig',
  home: '*',
  topLevel: /^root$/i,
  dottedKey: /\.(?=(?:dotnet|build|roslynator)_\w+\.)/,
  header: /^\[(.+)\](?=\s*(?:[;#]|$))/,
  // `md.indent_size` under `[*]` was meant for `[*.md]`.
  key: /^(?!.*\.(?:indent_s(?:ize|tyle)|tab_width|end_of_line|charset|trim_trailing_whitespace|insert_final_newline|max_line_length)$)\S+$/i,
  cannotHold: 'a line break, space around it',
};

const desktop: Rules = {
  name: 'A desktop entry',
  home: 'Desktop Entry',
  header: /^\[([^[\]]+)\]$/,
  key: /^[^[\]\s]+(?:\[[\w.@-]+\])?$/,
  decode: (written) => unescape(written, DESKTOP),
  // In a list, `\;` is a semicolon that does not separate.
  encode: (value) => [escape(value, /[\n\t\r]|\\(?!;)|^ | $/g, DESKTOP)],
  cannotHold: 'unusual space around it',
};

/** The rules of each program, by the name of its dialect. */
export const PROGRAMS: Readonly<Record<string, Rules>> = {
  git,
  mysql,
  php,
  python,
  supervisor,
  systemd,
  editorconfig,
  desktop,
};
