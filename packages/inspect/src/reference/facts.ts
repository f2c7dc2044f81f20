import type { FieldInfo } from '@confstack/core/introspect';
import { escapeControls } from '../text/terminal-text.ts';
import { isSingle, withStandIns } from './rows.ts';

/** Puts a user's text into a format, so that it stays text. */
export type Quote = (text: string) => string;

/** A field's type in words: `int`, `list of url`. */
export const typeOf = ({ type, item }: FieldInfo): string =>
  item
    ? `${type} of ${typeOf(item)}`
    : type === 'oneOf'
      ? 'choice'
      : type === 'free-form'
        ? 'json'
        : type;

/** The element that shares the entry of its list. */
const elementOf = ({ type, item }: FieldInfo): FieldInfo | undefined =>
  type === 'list' && isSingle(item!) ? item : undefined;

const linesOf = (text = ''): string[] =>
  text.trim()
    ? text
        .trim()
        .split(/\r\n|[\r\n\u2028\u2029]/)
        .map(escapeControls)
    : [];

/** The lines of a field's description. */
export const descriptionOf = (field: FieldInfo): string[] => [
  ...linesOf(field.description),
  ...linesOf(elementOf(field)?.description),
];

/** The default, if it may be shown. A list of groups or a record gives its keys and texts. */
export function defaultOf({ key, defaultTexts }: FieldInfo, quote: Quote): string | undefined {
  if (!defaultTexts) return undefined;
  const parts = defaultTexts.flatMap((each) => {
    const below = each.key.slice(key.length).replace(/^\./, '');
    return below.endsWith('$l') ? [] : quote(below ? `${below}=${each.text}` : each.text);
  });
  return parts.join(', ') || 'empty';
}

/** Whether a field must be set. In an optional group, that and its default hold only with the group. */
function needOf(
  { required, optional, hasDefault, within }: FieldInfo,
  quote: Quote,
): string | undefined {
  if (within === undefined) return required ? 'required' : optional ? 'optional' : undefined;
  const once = `once anything in ${within ? quote(withStandIns(within)) : 'its group'} is set`;
  return required ? `required ${once}` : hasDefault ? `the default applies ${once}` : 'optional';
}

/** Sentences on what a field needs and takes, but for its type and a default that is shown. */
export function rulesOf(field: FieldInfo, quote: Quote): string[] {
  const element = elementOf(field);
  const { min, max, choices, unit } = element ?? field;
  const bounds = [min && `at least ${quote(min)}`, max && `at most ${quote(max)}`];
  const range = min && max ? `from ${quote(min)} to ${quote(max)}` : bounds.find(Boolean);
  const values = choices ? `one of: ${choices.map(String).map(quote).join(', ')}` : range;
  return [
    needOf(field, quote),
    field.secret && (isSingle(element ?? field) ? 'secret' : 'holds secrets'),
    values && (element ? `each ${values}` : values),
    unit && `a bare number is in ${unit}`,
    element && `separated by ${field.separator ? quote(field.separator) : 'spaces'}`,
    field.merge === false && 'the highest store that has it gives all of its names',
    field.formerly?.length && `formerly ${field.formerly.map(quote).join(', ')}`,
    field.hasDefault && !field.defaultTexts && 'the default is not shown',
  ].flatMap((rule) => (rule ? `${rule[0]!.toUpperCase()}${rule.slice(1)}.` : []));
}
