import { normalizeKey, splitKey } from '@confstack/core';
import { fieldsOf, type FieldInfo } from '@confstack/core/introspect';
import { rulesOf } from './facts.ts';
import { jsonDefault } from './json-default.ts';
import { formsOf, SCALARS, type JsonSchema } from './json-values.ts';
import { quoted } from './quoting.ts';
import { isSingle } from './rows.ts';

/** One name in a file. Aliases can put several fields there, and others below it. */
interface Branch {
  readonly name: string;
  readonly fields: FieldInfo[];
  /** The fields that once had this name, and still read it. */
  readonly renamed: FieldInfo[];
  readonly below: Map<string, Branch>;
}

const NULL = { type: 'null' };
const OBJECT = { type: 'object' };
const BLANK = { type: 'string', pattern: '^\\s*$' };

const newBranch = (name: string): Branch => ({ name, fields: [], renamed: [], below: new Map() });

/** The branch at `names` below `root`, which is made if need be. */
function branchAt(root: Branch, names: readonly string[]): Branch {
  return names.reduce((branch, name) => {
    const next = branch.below.get(normalizeKey(name)) ?? newBranch(name);
    branch.below.set(normalizeKey(name), next);
    return next;
  }, root);
}

/** Nests `fields` by what their keys have after `parent`. */
function treeOf(fields: readonly FieldInfo[], parent: string, root = newBranch('')): Branch {
  for (const field of fields) {
    if (field.fields) {
      treeOf(field.fields, parent, root);
      continue;
    }
    branchAt(root, field.key.slice(parent.length).split('.').filter(Boolean)).fields.push(field);
    for (const path of (field.formerly ?? []).map(splitKey)) {
      // An element of a list has no name to describe.
      if (path.every((name) => typeof name === 'string')) branchAt(root, path).renamed.push(field);
    }
  }
  return root;
}

/** Other names stay allowed: they may be flat keys, other spellings, or another program's. */
function objectOf({ below }: Branch): JsonSchema {
  const members = [...below.values()].map((each) => [each.name, schemaAt(each)] as const);
  // Under `properties`, validators find the `constructor` that every object inherits.
  const inherited = members.filter(([name]) => name in Object.prototype);
  return {
    ...OBJECT,
    properties: Object.fromEntries(members.filter((member) => !inherited.includes(member))),
    ...(inherited.length > 0 && {
      patternProperties: Object.fromEntries(inherited.map(([name, each]) => [`^${name}$`, each])),
    }),
  };
}

function schemaAt(branch: Branch): JsonSchema {
  const { fields, renamed, below } = branch;
  const shown = fields.find(({ secret }) => secret) ?? fields[0];
  // A getter and its setter take the same forms.
  const forms = [
    ...new Map(
      [...fields, ...renamed].flatMap(shapesOf).map((each) => [JSON.stringify(each), each]),
    ).values(),
  ];
  if (below.size) forms.push(objectOf(branch), BLANK);
  const notes = shown ? notesOn(shown) : renamed.length > 0 && !below.size && deprecation(renamed);
  return { ...notes, anyOf: [...forms, NULL] };
}

/** The schema of an element or entry, which may also take the `other` forms. */
function itemSchema(item: FieldInfo, ...other: JsonSchema[]): JsonSchema {
  const schema = schemaAt(treeOf([item], item.key));
  const anything = item.fields?.length === 0 ? [OBJECT] : [];
  return { ...schema, anyOf: [...(schema['anyOf'] as JsonSchema[]), ...anything, ...other] };
}

function shapesOf(field: FieldInfo): readonly JsonSchema[] {
  const { type, item } = field;
  if (!item) return formsOf(field);
  // A list may also be one text, or an object that holds its `$l`.
  if (type === 'list') return [{ type: 'array', items: itemSchema(item) }, ...SCALARS, OBJECT];
  // A method takes any number of key parts, indexes too.
  if (type === 'method') {
    const deeper = [OBJECT, { type: 'array' }];
    const entries = { ...OBJECT, additionalProperties: itemSchema(item, ...deeper) };
    return [entries, { type: 'array' }, ...shapesOf(item)];
  }
  // A name with dots may be written as nested objects, or be a flat key into an entry.
  const entries = isSingle(item)
    ? { additionalProperties: itemSchema(item, OBJECT), patternProperties: { '\\[': {} } }
    : {
        additionalProperties: itemSchema(item),
        patternProperties: { '[.:\\[]': itemSchema(item, ...SCALARS, OBJECT, { type: 'array' }) },
      };
  return [{ ...OBJECT, ...entries }, BLANK];
}

const deprecation = (renamed: readonly FieldInfo[]): JsonSchema => ({
  description: `Renamed to ${renamed.map(({ key }) => quoted(key)).join(', ')}.`,
  deprecated: true,
});

function notesOn(field: FieldInfo): JsonSchema {
  const description = [field.description, rulesOf(field, quoted).join(' ')].filter(Boolean);
  const fallback = jsonDefault(field);
  return {
    ...(description.length > 0 && { description: description.join('\n\n') }),
    ...(fallback !== undefined && { default: fallback }),
  };
}

/**
 * A JSON Schema (draft-07) for the JSON or YAML files of a schema or builder. It requires nothing,
 * since another store may hold any setting.
 */
export function toJsonSchema(schema: object): Record<string, unknown> {
  const root = objectOf(treeOf(fieldsOf(schema), ''));
  // A copy, so that no two parts of the result are one object, in this call or the next.
  return JSON.parse(
    JSON.stringify({ $schema: 'http://json-schema.org/draft-07/schema#', ...root }),
  ) as JsonSchema;
}
