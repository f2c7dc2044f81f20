import { Refusal, whyRefused } from '../../errors/refusal.ts';
import { checkOptions } from '../../errors/options.ts';
import { keep, newLookup, placeBelow, type Lookup, type Place } from '../../lookup/lookup.ts';
import { resolvedOf } from '../../schema/any-value.ts';
import { frozenData } from '../../schema/compose.ts';
import {
  defineField,
  FIELD_OPTIONS,
  NOT_A_VALIDATOR,
  type Scope,
} from '../../schema/definition.ts';
import {
  declaredKey,
  type Edit,
  type Encoding,
  type Options,
  type ValueNode,
} from '../../schema/node.ts';
import type { StandardSchema } from '../../schema/field.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../../schema/options.ts';
import { NULL, UNSET, type Resolved } from '../../schema/resolved.ts';
import { outputOf } from '../../schema/standard.ts';
import { replacing } from '../collection/replace.ts';
import { EMPTY } from '../value.ts';
import { textsFor } from './leaves.ts';
import { readTree } from './read.ts';
import { dataOf, partsOf, treeOf, type Tree } from './tree.ts';

/** Any JSON value, read-only throughout. */
export type Json =
  string | number | boolean | null | readonly Json[] | { readonly [name: string]: Json };

type ValueFor<Options> = Options extends {
  readonly validate: { readonly '~standard': { readonly types?: infer Types } };
}
  ? NonNullable<Types> extends { readonly output: infer Output }
    ? Output
    : unknown
  : NonNullable<Json>;

const isSecret = ({ origin }: Tree): boolean => !!origin?.found.secret;
const hasSecret = (tree: Tree): boolean => partsOf(tree).some(([, part]) => isSecret(part));

/** `tree` as frozen data, in which each leaf is as secret as its own text. */
function frozen(tree: Tree, hidden: boolean | undefined): Resolved {
  if (tree.kind === 'single') return resolvedOf(tree.value, hidden || isSecret(tree));
  const parts = [...tree.parts].map(([name, part]) => [name, frozen(part, hidden)] as const);
  const data = frozenData(tree.kind === 'list' ? [] : {}, parts, true);
  return { ...data, text: tree.kind + data.text };
}

/** The same text for equal data, in whatever order its names are. */
const contentOf = (tree: Tree): string =>
  partsOf(tree)
    .map(([path, part]) => JSON.stringify([path, part.kind, part.kind === 'single' && part.value]))
    .sort()
    .join();

/** What a Standard Schema says of one fault. */
interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

function withPath({ message, path = [] }: Issue): Issue {
  const names = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
  return { message: names.length ? `${names.join('.')}: ${message}` : message };
}

/** `schema`, with messages that say which part of the data they are about. */
function withPaths(schema: StandardSchema): StandardSchema {
  function validate(value: unknown): unknown {
    const result = schema['~standard'].validate(value) as { issues?: readonly Issue[] } | undefined;
    return result?.issues ? { issues: Array.from(result.issues, withPath) } : result;
  }
  return { '~standard': { validate } };
}

function jsonNode(options: Options, { secret, hidden, path, lookup: notes }: Scope): ValueNode {
  const { validate, required } = options;

  /** The value of `tree`. It throws if that is refused. */
  function resolve(tree: Tree): Resolved {
    if (required && tree.kind === 'single' && tree.value === null) throw new Refusal(EMPTY);
    if (!validate) return frozen(tree, hidden);
    // A validator may move a secret to any part of its output.
    return resolvedOf(outputOf(withPaths(validate), dataOf(tree)), hidden || hasSecret(tree));
  }

  /** The tree of a value that the program gave, unless `check` refuses it. */
  function accept(
    value: unknown,
    { key }: Pick<Place, 'key'>,
    { lookup, option }: Pick<Encoding, 'lookup' | 'option'>,
  ): Tree | undefined {
    try {
      const tree = treeOf(value);
      const output = resolve(tree).value;
      if (option || !validate || contentOf(treeOf(output)) === contentOf(tree)) return tree;
      throw new Refusal('would not read back, since validate changes it; assign what that gives');
    } catch (error) {
      lookup.problems.push({ key, message: whyRefused(error, 'json', {}, hidden), source: option });
      return undefined;
    }
  }

  const given = options.default ?? undefined;
  const preset =
    given === undefined
      ? undefined
      : accept(given, { key: declaredKey(path) }, { lookup: notes, option: 'default' });
  const fallback = preset ? resolve(preset) : options.optional ? UNSET : NULL;

  function read(place: Place, lookup: Lookup): Resolved {
    const { key } = place;
    const own = newLookup(lookup);
    const tree = readTree(place, own, preset && treeOf(dataOf(preset)), hidden);
    keep(lookup, own);
    if (own.problems.length) return fallback;
    if (!tree) {
      if (required && !preset)
        lookup.problems.push({ key, message: 'is required', missing: place });
      return fallback;
    }
    try {
      return resolve(tree);
    } catch (error) {
      const message = whyRefused(error, 'json', {}, hidden || hasSecret(tree));
      // One place in each store, since a validator does not say which text is at fault.
      const firsts = new Map(own.used.toReversed().map((used) => [used.store, used]));
      const source = [...firsts.values()].map((used) => used.source()).join(', ');
      lookup.problems.push({ key, message, source });
      return fallback;
    }
  }

  /** Notes each text that clearing `place` would leave in a target, and that would override `tree`. */
  function checkLeftovers(tree: Tree, place: Place, { lookup, targets }: Encoding): void {
    for (const layer of place.layers.filter(({ store }) => targets.includes(store))) {
      const cleared = newLookup();
      readTree({ ...place, layers: [layer] }, cleared, preset && treeOf(dataOf(preset)), hidden);
      const sources = new Set(cleared.used.map((used) => used.source()));
      for (const { path, found } of textsFor(tree, layer, place, newLookup())) {
        if (sources.has(found.source())) continue;
        const message = 'is set by itself, and would override the new value; remove it first';
        lookup.problems.push({ key: placeBelow(place, path).key, message, source: found.source() });
      }
    }
  }

  function encode(value: unknown, place: Place, encoding: Encoding): Edit[] {
    if (value === null) return replacing(node, place);
    const tree = accept(value, place, encoding);
    if (!tree) return [];
    checkLeftovers(tree, place, encoding);
    const { key, path, layers } = place;
    const edit = {
      change: { key, path, text: JSON.stringify(dataOf(tree)), type: 'free-form' },
      layers,
    };
    // An element of a list has no layers, since the list is cleared as a whole.
    return layers.length ? replacing(node, place, [edit]) : [edit];
  }

  const node: ValueNode = {
    kind: 'value',
    type: 'free-form',
    options,
    secret,
    hidden,
    read,
    encode,
  };
  return node;
}

/**
 * Any JSON value, with the types that its file gave it. Objects merge across stores. With `validate`,
 * the value is the validator's output. Unset, it is `null`.
 */
export function json<const Options extends FieldOptions<Json> = NoOptions>(
  options?: Only<Options, FieldOptions<unknown>>,
): FieldOf<ValueFor<Options>, Options> {
  return defineField('json()', options, FIELD_OPTIONS, (given, scope) => {
    const misuses = checkOptions('json()', options ?? {}, FIELD_OPTIONS).map(
      ({ message }) => message,
    );
    if (given.validate && !given.validate['~standard']) misuses.push(NOT_A_VALIDATOR);
    if (misuses.length) throw new Error(misuses.join('; '));
    return jsonNode(given, scope);
  });
}
