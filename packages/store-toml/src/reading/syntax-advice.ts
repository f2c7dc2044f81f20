import type { ParseError } from 'toml-eslint-parser';
import { type Span, tokensOf } from './tokens.ts';

type Rules = readonly (readonly [pattern: RegExp, advice: string])[];

const backslashes = "write \\\\ for each backslash, or put a Windows path in 'single quotes'";
const missingValue = 'a value is missing here; write one on the line of its key, such as ""';
const unquoted =
  'this value is not a number, date or boolean as TOML writes them; put it in quotes';

// Each is tried on the text from the fault on.
const strayText: Rules = [
  [/^```/, 'this is the fence of a Markdown code block; remove the lines that start with ```'],
  [/^(<{7}|={7}|>{7})/, 'this is the mark of a merge conflict; keep one side and remove the marks'],
  [/^[`\u2018-\u201f«»]/, 'TOML has no such quote; write a straight double quote (")'],
  [/^(;|\/\/|\/\*)/, 'a comment starts with #, and a value needs no semicolon; write # or nothing'],
  [
    /^(?:[^\t\r\n -~\xa1-\uffff]|[^\S\t\r\n ]|[\xad\u200b-\u200f\u202a-\u202e\u2060-\u206f])/,
    'this is an invisible character, such as a no-break space; remove it, or write an escape such as \\u001b in double quotes',
  ],
];

// Each is tried on the text from the start of the faulty value on.
const strayValue: Rules = [
  [/^(?:$|[\r\n#,\]}])/, missingValue],
  [/^(?:True|TRUE|False|FALSE)\s*(?:$|[#,\]}])/m, 'write true and false in lower case'],
  [/^(?:null|none|nil)\s*(?:$|[#,\]}])/im, 'TOML has no null; leave the key out'],
  [/^[-+]?(?:Inf|Infinity|NaN)\b/, 'write inf and nan in lower case, with three letters'],
  [
    /^[-+]?0\d+\s*(?:$|[#,\]}])/m,
    'a number cannot start with 0; remove it, write 0o for octal, or put it in quotes',
  ],
  [
    /^\d+[-/]\d+[-/]\d|^\d\d?:\d/,
    'this is not a date or time; write 2024-03-01T14:30:00Z or a part of it, or put it in quotes',
  ],
  [
    /^[\w.-]+ +=/,
    'a key cannot stand in an array; close the array with ], or write { key = value }',
  ],
];

// Each is tried on the parser's message, which is never shown, as it may quote the text.
const faults: Rules = [
  [
    /multiple times/,
    'this name is defined twice; keep one, and write all keys of a table in one place',
  ],
  [/escape sequence|^Invalid code point \S+$/, `this backslash starts no escape; ${backslashes}`],
  [/^Three or more/, 'this string ends in too many quotes; write \\" for a quote inside it'],
  [
    /^Unterminated table|^Unexpected spaces/,
    'this header is malformed; write [name] or [[name]], with quotes around a name that has spaces',
  ],
  [
    /^Empty bare|dot/,
    'a name is missing here; write one between the brackets, and on both sides of a dot',
  ],
  [
    /^Expected equal/,
    'an = is missing here; write key = value, with quotes around a name that has spaces',
  ],
  [/^Expected comma/, 'a comma or a closing bracket is missing before this; write it'],
  [
    /^Must be a newline/,
    'there is more after the value or header; start a new line, or write \\" for a quote inside a string',
  ],
];

const firstOf = (rules: Rules, text: string): string | undefined =>
  rules.find(([pattern]) => text.search(pattern) === 0)?.[1];

/** Where the author of `text` went wrong, and what to write instead. It quotes nothing. */
export function adviceOn(error: ParseError, text: string): { offset: number; message: string } {
  const at = Math.min(error.index, text.length);
  const { last, value, open } = surroundingsOf(text, at);
  const excerpt = (start: number): string => text.slice(start, start + 80);

  if (last && error.message.startsWith('Unterminated string')) {
    const message = text.slice(last.start, last.end).includes('\\"')
      ? `this string is not closed, as \\" does not end it; ${backslashes}`
      : 'this string is not closed; end it with its quotes, and use """ for several lines';
    return { offset: last.start, message };
  }
  if (open !== undefined && at === text.length) {
    const closer = text[open] === '[' ? ']' : '}';
    return { offset: open, message: `this bracket is never closed; end it with ${closer}` };
  }
  const gap = last ? text.slice(last.end, at) : '';
  const lacksValue = last && text[last.start] === '=' && gap.includes('\n');
  if (last && (lacksValue || error.message.includes('same line'))) {
    const message =
      text[last.start] === '='
        ? missingValue
        : 'this line is incomplete; write key = value, or [table]';
    return { offset: last.end, message };
  }
  const isInString =
    last && at < last.end && at > last.start && /["']/.test(text.charAt(last.start));
  const stray = firstOf(isInString ? strayText.slice(-1) : strayText, excerpt(at));
  if (stray && !(value !== undefined && at > value && text[at] === '/'))
    return { offset: at, message: stray };
  const lacksComma = gap !== '' && error.message.startsWith('Expected comma');
  if (value !== undefined && !lacksComma)
    return { offset: value, message: firstOf(strayValue, excerpt(value)) ?? unquoted };
  const message =
    faults.find(([pattern]) => pattern.test(error.message))?.[1] ??
    'this cannot stand here; write key = value, with quotes around text, and around a name with more than A-Z, 0-9, _ and -';
  return { offset: at, message };
}

interface Surroundings {
  /** The last token that starts before the index, comments apart. */
  last?: Span;
  /** Where the value without quotes or brackets starts that the index is in or just after. */
  value?: number | undefined;
  /** The innermost bracket that is open. */
  open?: number | undefined;
}

function surroundingsOf(text: string, index: number): Surroundings {
  const found: Surroundings = {};
  const brackets: { readonly start: number; readonly holdsValues: boolean }[] = [];
  let expectsValue = false;
  for (const token of tokensOf(text)) {
    const { start } = token;
    const first = text.charAt(start);
    if (start > index) break;
    if (first === '#') continue;
    if (found.last && text.slice(found.last.end, start).includes('\n')) found.value = undefined;
    if (expectsValue) found.value = /["'[{]/.test(first) ? undefined : start;
    if (start === index) break;
    if ('[{'.includes(first)) brackets.push({ start, holdsValues: expectsValue && first === '[' });
    if (']}'.includes(first)) brackets.pop();
    if (',]}'.includes(first)) found.value = undefined;
    const isInArray = brackets.at(-1)?.holdsValues === true;
    expectsValue =
      (first === '=' && found.value === undefined) || (isInArray && '[,'.includes(first));
    found.last = token;
  }
  if (expectsValue && index === text.length) found.value = index;
  return { ...found, open: brackets.at(-1)?.start };
}
