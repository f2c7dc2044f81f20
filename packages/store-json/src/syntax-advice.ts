const doubleBackslashes = 'write \\\\ for each backslash, or / in a Windows path';

/** What to tell the author of a token that is faulty in itself. */
export const tokenFaults = {
  openComment: 'this comment is never closed; end it with */',
  openString: (quote: string, token: string): string =>
    token.includes(`\\${quote}`)
      ? `this string is not closed on its line, as \\${quote} does not end it; ${doubleBackslashes}`
      : `this string is not closed on its line; end it with ${quote}, and write \\n for a line break`,
  shortNumber:
    'this number is incomplete; write digits after its point or exponent, or put it in double quotes',
  shortEscape: 'this string has a \\u without four hexadecimal digits; ' + doubleBackslashes,
  unknownEscape: 'this string has a backslash that starts no escape; ' + doubleBackslashes,
  controlCharacter:
    'this string holds a tab or another control character; write \\t for a tab, or an escape such as \\u001b',
} as const;

// Each is tried on the text from the unexpected token on.
const strayText: readonly (readonly [RegExp, string])[] = [
  [/^```/, 'this is the fence of a Markdown code block; remove the lines that start with ```'],
  [/^['`]/, 'JSON has no single quotes or backticks; write double quotes (")'],
  [/^[\u2018-\u201f«»]/, 'this is a typographic quote; write a straight double quote (")'],
  [/^#/, 'a comment cannot start with #; write //'],
  [/^(<{7}|={7}|>{7})/, 'this is the mark of a merge conflict; keep one side and remove the marks'],
  // Spelt out, since loading Unicode's tables would slow every program's start.
  [
    /^(?:[^ -~\xa1-\uffff]|[\s\xad\u200b-\u200f\u202a-\u202e\u2060-\u206f])/,
    'this is an invisible character, such as a no-break space; remove it',
  ],
];

const strayValue: readonly (readonly [RegExp, string])[] = [
  [/^[,}\]]/, 'a value is missing here; write one, or null'],
  [/^(true|false|null);/, 'a value cannot end in a semicolon; write a comma between values'],
  [/^(true|false|null)\s*[,}\]\r\n]/i, 'write true, false and null in lower case'],
  [/^(None|undefined|nil)\b/, 'JSON has no such word; write null for no value'],
  [/^NaN\b/, 'JSON has no such number; write a number, or null for no value'],
  [/^[-+]?Infinity\b/, 'JSON has no infinite number; put it in double quotes'],
  [/^[-+.\d]/, 'this is not a JSON number; write one like 0.5 or -12, or put it in double quotes'],
];

/** The advice that differs in JSON5, which has single quotes, bare names and more numbers. */
function strayInJson5(expected: Expected): (readonly [RegExp, string])[] {
  const advice: (readonly [RegExp, string])[] = [
    [/^`(?!``)/, 'JSON5 has no backticks; write single or double quotes'],
  ];
  if (expected === 'colon') {
    advice.push([
      /^[-.\w]/,
      'a colon is missing, or the name has a dash, dot or space; put such a name in quotes',
    ]);
  }
  if (expected === 'value') {
    advice.push([
      /^[-+]?(\.?\d|Infinity|NaN)/,
      'this is not a JSON5 number; write one like 0.5, -12 or 0x1f, or put it in quotes',
    ]);
  }
  return advice;
}

/** What may stand at some place in the text. */
export type Expected = 'root' | 'name' | 'colon' | 'value' | '}' | ']' | 'end';

/** What to tell an author who wrote `found` (the text from there on) in the place of `expected`. */
export function adviceOnPlace(
  expected: Expected,
  found: string,
  dialect: 'json' | 'json5',
): string {
  const shared = expected === 'value' ? [...strayText, ...strayValue] : strayText;
  const known = dialect === 'json5' ? [...strayInJson5(expected), ...shared] : shared;
  // In JSON5 a single quote is as right, or as misplaced, as a double one.
  const excerpt = dialect === 'json5' ? found.replace(/^'/, '"') : found;
  const advice = known.find(([pattern]) => pattern.test(excerpt))?.[1];
  if (advice) return advice;
  switch (expected) {
    case 'root':
      return found.startsWith('[')
        ? 'the settings must be an object, not an array; give the array a name, as in { "items": [...] }'
        : 'the settings must be an object; write them between { and }';
    case 'name':
      if (found.startsWith(',')) return 'this comma follows no member; remove it';
      return /^[{[\]:]/.test(found)
        ? 'a name in double quotes or a closing } is expected here'
        : 'this name is not in quotes; put it in double quotes';
    case 'colon':
      return 'a colon is missing after the name; write "name": value';
    case 'value':
      return 'this value is not in quotes; put it in double quotes';
    case 'end':
      return 'there is more after the } that closes the settings; remove it, or move it inside';
    default:
      return /^[}\]]/.test(found)
        ? `this bracket does not match the one that is open; write ${expected}`
        : `a comma or a closing ${expected} is missing before this; inside a string, write \\" for a quote`;
  }
}
