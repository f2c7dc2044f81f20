import { bytes, ConfigurationBuilder, duration } from '@confstack/core';
import type { FieldInfo } from '@confstack/core/introspect';

/** A JSON Schema, or a part of one. */
export type JsonSchema = Record<string, unknown>;

const DIGITS = '\\d[\\d_]*';
const EXPONENT = `(?:[eE][+-]?${DIGITS})?`;
const WHOLE = `[+-]?(?:0[xX][\\da-fA-F_]+|${DIGITS}(?:\\.${DIGITS})?${EXPONENT})`;
// Each may end in `s`, which gives `ms`. Listing that too would make the pattern backtrack.
const UNITS = 'msec millisecond s sec second m min minute h hr hour d day w week'.split(' ');

/** Any one value, since a store hands each over as text. */
export const SCALARS: readonly JsonSchema[] = [
  { type: 'string' },
  { type: 'number' },
  { type: 'boolean' },
];

/** Text that matches `source` or is empty, which counts as unset. Space around it is ignored. */
const textLike = (source: string): JsonSchema => ({
  type: 'string',
  pattern: `^\\s*(?:(?:${source})\\s*)?$`,
});

/** A pattern for any of `words` in any letter case, since JSON Schema has no flag for that. */
const anyCase = (words: readonly string[]): string =>
  words
    .map((word) =>
      word.replace(/[^]/gu, (char) => {
        const forms = [...new Set([char.toLowerCase(), char.toUpperCase(), char])];
        if (forms.length === 1) return char.replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
        return /[a-z]/i.test(char) ? `[${forms.join('')}]` : `(?:${forms.join('|')})`;
      }),
    )
    .join('|');

/** A bound or default as the number that a file would hold, if there is one. */
export function numberOf({ type, unit }: FieldInfo, text: string): number | undefined {
  let number = Number(
    text.replaceAll('_', '').replace(/^([+-])(0x.*)/i, (_, sign, hex) => sign + +hex),
  );
  if (type === 'duration' && Number.isNaN(number)) {
    const schema = { all: duration({ default: text }), one: duration({ default: `1${unit}` }) };
    const { all, one } = new ConfigurationBuilder(schema).build();
    number = all / one;
  }
  if (type === 'bytes' && Number.isNaN(number)) {
    number = new ConfigurationBuilder({ size: bytes({ default: text }) }).build().size;
  }
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Number.isFinite(number) ? number + 0 : undefined;
}

function bounded(type: string, field: FieldInfo): JsonSchema {
  const [minimum, maximum] = [field.min, field.max].map((text) =>
    text ? numberOf(field, text) : undefined,
  );
  return {
    type,
    ...(minimum !== undefined && { minimum }),
    ...(maximum !== undefined && { maximum }),
  };
}

function choiceForms(choices: readonly (string | number)[]): JsonSchema[] {
  const texts = choices.map(String);
  // The choice '1.10' or 'true' may stand in a file without quotes.
  const bare = texts.flatMap((text): unknown[] => {
    if (/^(true|false)$/i.test(text)) return [text.toLowerCase() === 'true'];
    return text.trim() && Number.isFinite(+text) ? [+text] : [];
  });
  const values = [...new Set([...choices.filter((each) => typeof each === 'string'), ...bare])];
  return [...(values.length ? [{ enum: values }] : []), textLike(anyCase(texts))];
}

/** The forms that a single value may take in a file, the usual one first. */
export function formsOf(field: FieldInfo): readonly JsonSchema[] {
  switch (field.type) {
    case 'bool':
      return [
        { type: 'boolean' },
        { type: 'integer', minimum: 0, maximum: 1 },
        textLike(anyCase(['true', 'false', 'yes', 'no', 'on', 'off', '1', '0'])),
      ];
    case 'int':
    case 'long':
      return [bounded('integer', field), textLike(WHOLE)];
    // Any text passes, since a program's own parser may have one of these names.
    case 'port':
      return [{ minimum: 0, maximum: 65535, ...bounded('integer', field) }, { type: 'string' }];
    case 'bytes':
      return [{ minimum: 0, ...bounded('integer', field) }, { type: 'string' }];
    case 'double':
      return [bounded('number', field), textLike(`[+-]?(?:Infinity|[\\d.][\\d_.]*${EXPONENT})`)];
    case 'duration': {
      const amounts = `(?:[\\d.]+ *(?:${anyCase(UNITS)})[sS]?,? *)+`;
      const bare = `${field.unit ? '[\\d.]' : '[0.]'}+${EXPONENT}`;
      return [
        textLike(`[+-]?(?:${amounts}|[\\d.]+:[\\d:.]+|[pP][\\d.wWdDtThHmMsS]+|${bare})`),
        field.unit ? bounded('number', field) : { type: 'number', minimum: 0, maximum: 0 },
      ];
    }
    case 'free-form':
      return [{ type: 'object' }, { type: 'array' }, ...SCALARS];
    case 'date':
      return [{ type: 'string', pattern: '^\\s*$|\\d{4}' }];
    case 'url':
      return [{ type: 'string', pattern: '^\\s*$|^[\\s\\x00-\\x1f]*[a-zA-Z][a-zA-Z\\d+.-]*:' }];
    case 'uuid':
      return [textLike('\\{?(?:[\\da-fA-F]-?){32}\\}?')];
    default:
      return field.choices ? choiceForms(field.choices) : SCALARS;
  }
}
