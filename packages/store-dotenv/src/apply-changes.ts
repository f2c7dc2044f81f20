import { ConfigError, type IConfigStore, KeyMap, type StoreChange } from '@confstack/core';
import { type FormatEdit, parseText } from '@confstack/store-file';
import { type Assignment, formatFor, NO_QUOTES } from './dotenv-format.ts';
import { environmentOf, isFileName, type Naming, toFileName } from './naming.ts';
import { spell } from './spell.ts';
import { textOf, type Variables, variablesOf } from './variables.ts';

const NO_NAME =
  'a .env file has no name for this key; use only A-Z, a-z, 0-9, ., - and single underscores';

const NO_ALIAS = 'only aliases count here, and this key has none; add one, or use another store';

/** The parts of a change that a flat file needs. */
export type Change = Pick<StoreChange, 'key' | 'text' | 'below' | 'exact' | 'hasReferences'>;

/** What a batch leads to. */
interface Applied {
  readonly variables: Variables;
  /** The new variables, each with the key that it was made for. */
  readonly created: Record<string, string>;
}

/** What is left of a batch once each change has overruled the earlier ones. */
interface Outcome {
  readonly writes: readonly Write[];
  /** Each in its own spelling, which tells names that differ only in letter case apart. */
  readonly deletions: ReadonlySet<string>;
}

interface Write {
  readonly key: string;
  readonly text: string;
}

/** Deletions are put off to the end, so that a replaced list keeps the lines that it needs. */
function outcomeOf(changes: readonly Change[], store: IConfigStore): Outcome {
  const writes = new KeyMap<Write[]>();
  const deletions = new Set<string>();
  for (const { key, text, below, exact } of changes) {
    if (below) {
      for (const [inner] of writes.entries(key)) writes.set(inner, null);
      for (const entry of store.entriesAt!(key)) deletions.add(entry.key);
    }
    const kept = exact ? (writes.get(key) ?? []).filter((twin) => twin.key !== key) : [];
    // Set anew, so that the key takes this place in the order.
    writes.set(key, null);
    writes.set(key, text === null ? kept : [...kept, { key, text }]);
    if (text === null) deletions.add(key);
  }
  return { writes: writes.entries('').flatMap(([, each]) => each), deletions };
}

/** `before` with the new `texts`, where `undefined` deletes. `refuse` gets a name that it cannot hold. */
function rewritten(
  before: Variables,
  texts: ReadonlyMap<string, string | undefined>,
  withReferences: ReadonlySet<string>,
  source: string,
  refuse: (name: string) => never,
): Variables {
  const parsed = withReferences.size
    ? parseText(before.text, formatFor(withReferences), source)
    : before;
  const lines = new Map([...texts.keys()].map((name) => [name, [] as Assignment[]]));
  for (const entry of parsed.entries) lines.get(entry.path[0])?.push(entry);
  const edits = [...texts].map(([name, text]): FormatEdit<Assignment> => {
    if (text !== undefined && spell(text, '', '\n', withReferences.has(text)) === undefined)
      refuse(name);
    const value = text === undefined ? null : ({ kind: 'single', text, type: 'string' } as const);
    return { path: [name], value, replaces: lines.get(name)! };
  });
  let after: Variables;
  try {
    const text = parsed.edited(edits);
    after = text === before.text ? before : variablesOf(text, source);
  } catch (error) {
    if (error instanceof ConfigError && error.code === 'FILE_TOO_LARGE') throw error;
    return refuse('');
  }
  // A quote after a backslash can reach into later lines.
  for (const name of [...texts.keys(), ...before.byName.keys(), ...after.byName.keys()]) {
    const wanted = texts.has(name) ? texts.get(name) : textOf(before, name);
    if (textOf(after, name) !== wanted) refuse(name);
  }
  return after;
}

/** `found` without the write that made `after` of `before`. What others have changed since stays. */
export function revert(
  found: Variables,
  before: Variables,
  after: Variables,
  source: string,
): Variables {
  const texts = new Map<string, string | undefined>();
  for (const name of [...after.byName.keys(), ...before.byName.keys()]) {
    const [old, written] = [textOf(before, name), textOf(after, name)];
    if (old !== written && textOf(found, name) === written) texts.set(name, old);
  }
  const withReferences = [...before.byName.values()]
    .filter(
      ({ path: [name], text, quote }) => texts.has(name) && quote !== "'" && text.includes('${'),
    )
    .map(({ text }) => text);
  return rewritten(found, texts, new Set(withReferences), source, (name) => {
    const message =
      'its old text cannot be put back so that dotenv reads it; mend the line by hand';
    throw new ConfigError('CANNOT_STORE', [{ key: name, message, source }]);
  });
}

/** `before` with all of `changes` made. It throws if any would not read back exactly. */
export function applyChanges(
  before: Variables,
  changes: readonly Change[],
  naming: Naming,
  source: string,
): Applied {
  function refuse(key: string, message: string): never {
    throw new ConfigError('CANNOT_STORE', [{ key, message, source }]);
  }
  const emptied = naming.empty && changes.find(({ text }) => text === '');
  if (emptied) {
    refuse(emptied.key, 'empty text counts as unset here; assign null, or use another store');
  }
  const { env, store } = environmentOf(before, naming);
  // The environment would delete or empty every spelling, and so `HTTP_PROXY` with `http_proxy`.
  const isForVariable = ({ key, exact, below }: Change): boolean =>
    !!exact && !below && before.byName.has(key) && store.locate!(key) === key;
  const forVariables = new Set(changes.filter((change) => !change.text && isForVariable(change)));
  const { writes, deletions } = outcomeOf(
    changes.filter((change) => !forVariables.has(change)),
    store,
  );
  for (const { key, text } of forVariables) {
    if (text === null) delete env[key];
    else env[key] = text;
  }
  const written = new Map<string, string>();
  const created = Object.create(null) as Record<string, string>;

  for (const { key, text } of writes) {
    if (text.includes('\0')) {
      refuse(
        key,
        'a variable cannot hold NUL; encode the text, as Base64 say, or keep it in another store',
      );
    }
    try {
      store.write(key, text);
    } catch {
      // The environment's own refusal would name neither this file nor its stricter rule.
      refuse(key, naming.only ? NO_ALIAS : NO_NAME);
    }
    const name = toFileName(store.locate!(key) ?? '');
    written.set(name, key);
    if (before.byName.has(name)) continue;
    if (!isFileName(name)) refuse(key, NO_NAME);
    created[name] = key;
  }
  for (const key of deletions) {
    if (!written.has(toFileName(store.locate!(key) ?? ''))) store.write(key, null);
  }

  const wanted = new Map(Object.entries(env).map(([name, text]) => [toFileName(name), text]));
  // A variable that is set to the text that it has is still written, which mends its quotes.
  const texts = new Map(
    [...before.byName.keys(), ...wanted.keys()]
      .filter((name) => written.has(name) || wanted.get(name) !== textOf(before, name))
      .map((name) => [name, wanted.get(name)]),
  );
  const withReferences = changes.flatMap(
    ({ text, hasReferences }) => (hasReferences && text) || [],
  );
  const variables = rewritten(before, texts, new Set(withReferences), source, (name) =>
    refuse(written.get(name) ?? changes[0]!.key, NO_QUOTES),
  );
  const reopened = environmentOf(variables, naming).store;
  for (const { key, text } of writes) {
    if (reopened.read(key) !== text) {
      refuse(key, 'the name of its variable would mean another key; rename it, or add an alias');
    }
  }
  return { variables, created };
}
