import { ConfigError, looseKey } from '@confstack/core';
import { fieldsOf, type FieldInfo } from '@confstack/core/introspect';
import { escapeControls, wrap } from '../text/terminal-text.ts';
import { defaultOf, descriptionOf, rulesOf, typeOf } from './facts.ts';
import { envValue, quoted } from './quoting.ts';
import { keyOf, lookalikesIn, rowsOf } from './rows.ts';
import { endingFor, usualVariable, variableFor } from './variables.ts';

/** How `toEnvExample` names variables. */
export interface EnvExampleOptions {
  /** The `prefix` of the store that will read them. */
  readonly prefix?: string | undefined;
}

/** The end of a key in which every name survives being set off by `__`. */
const PLAIN_NAMES = /^(?:\[\d+]|\.[a-z\d]+(?:[-_][a-z\d]+)*)*(?:\.\$l)?$/i;

const holdsRecord = ({ type, item, fields = [] }: FieldInfo): boolean =>
  type === 'record' || (item ? holdsRecord(item) : fields.some(holdsRecord));

/** The lines that set all of a default, or nothing: a part of a list would replace the whole. */
function assignmentsOf(field: FieldInfo, variable: string): string[] | undefined {
  // Inside an element, one variable for `a.b` and `aB` would set both.
  if ([...lookalikesIn(rowsOf([field])).values()].some((keys) => keys.length > 1)) return undefined;
  const named = holdsRecord(field);
  const lines = new Map<string, string>();
  for (const { key, text } of field.defaultTexts ?? []) {
    const below = key.slice(field.key.length);
    const name = variable + endingFor(below, named);
    const value = envValue(text);
    if (value === undefined || !PLAIN_NAMES.test(below) || lines.has(name)) return undefined;
    lines.set(name, `${name}=${value}`);
  }
  return [...lines.values()];
}

/**
 * A .env file for a schema or builder. It sets each default, and has all other variables and all
 * secrets as comments, so that a copy of it changes no setting.
 */
export function toEnvExample(schema: object, { prefix = '' }: EnvExampleOptions = {}): string {
  if (typeof prefix !== 'string' || !/^[\w.-]*$/.test(prefix)) {
    const message = 'a prefix in a .env file has only A-Z, a-z, 0-9, _, . and -, as in APP_';
    throw new ConfigError('INVALID_ARGUMENT', [{ key: '', message }]);
  }
  const head = prefix.replace(/[^_.]$/, '$&_');
  const rows = rowsOf(fieldsOf(schema));
  const lookalikes = lookalikesIn(rows);

  const blocks = rows.map((row) => {
    const { field, open } = row;
    const { key } = field;
    const alike = lookalikes.get(looseKey(key))!;
    // The store would take a first `_` for the end of the prefix.
    const lost = head && /^[-_ ](?![-_ ])/.test(key);
    const pattern = open && usualVariable(keyOf(row).replaceAll('[N]', '[0]'));
    const name = open ? pattern : !lost && variableFor(key, alike);
    const shared =
      row.shared || alike.filter((other) => other.toLowerCase() === key.toLowerCase()).length > 1;
    // An entry of this record could be taken for a declared setting.
    const clashes = field.defaultTexts?.some(
      (each) => each.key !== key && lookalikes.has(looseKey(each.key)),
    );
    // A default that is set would bring its optional group into being.
    const isSettable = !open && !shared && !clashes && field.within === undefined;
    const set = (name && isSettable && assignmentsOf(field, head + name)) || [];
    const fallback = set.length ? undefined : defaultOf(field, quoted);
    const facts = [
      `Type: ${escapeControls(typeOf(field))}.`,
      ...rulesOf(field, quoted),
      ...(fallback ? [`Default: ${fallback}`] : []),
    ];
    const comments = [...descriptionOf(field), facts.join(' ')].flatMap((line) => wrap(line, 78));
    if (!name) comments.push(`${quoted(key)} has no variable of its own; give the store an alias.`);
    else if (!set.length && field.type !== 'record')
      comments.push(`${escapeControls(head + name)}=`);
    return [...comments.map((line) => `# ${line}`.trimEnd()), ...set, ''].join('\n');
  });
  return blocks.join('\n');
}
