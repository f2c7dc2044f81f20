import { ConfigError, type IConfigStore, KeyMap, type StoreChange } from '@confstack/core';
import { edit } from './edit.ts';
import { environmentOf, type Naming, toEnvName, toFileName } from './naming.ts';
import { MAX_NAME } from './parse.ts';
import { type Variables, variablesOf } from './variables.ts';

const NO_NAME =
  'a .env file has no name for this key; use only A-Z, a-z, 0-9, ., - and single underscores';

/** The parts of a change that a flat file needs. */
export type Change = Pick<StoreChange, 'key' | 'text' | 'below'>;

/** What a batch leads to. */
interface Applied {
  readonly variables: Variables;
  /** The new variables, each with the key that it was made for. */
  readonly created: Record<string, string>;
}

/** The last text of each key, or `false` if it goes. So a replaced list keeps the lines it needs. */
function outcomeOf(changes: readonly Change[], store: IConfigStore): [string, string | false][] {
  const outcome = new KeyMap<string | false>();
  for (const { key, text, below } of changes) {
    if (below) {
      for (const [inner] of outcome.entries(key)) outcome.set(inner, false);
      for (const rest of store.keys!(key)) {
        outcome.set(!key || rest.startsWith('[') ? key + rest : `${key}.${rest}`, false);
      }
    }
    // Set anew, so that the key takes this spelling and place.
    outcome.set(key, null);
    outcome.set(key, text ?? false);
  }
  return outcome.entries('');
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
  const { env, store } = environmentOf(before, naming);
  const outcome = outcomeOf(changes, store);
  const written = new Map<string, string>();
  const created = Object.create(null) as Record<string, string>;

  for (const [key, text] of outcome) {
    if (text === false) continue;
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
      refuse(key, NO_NAME);
    }
    const name = toFileName(store.locate!(key) ?? '');
    written.set(name, key);
    if (before.byName.has(name)) continue;
    // dotenv gathers variables in a plain object, which drops `__proto__`.
    if (!/^[\w.-]+$/.test(name) || name.length > MAX_NAME || name === '__proto__') {
      refuse(key, NO_NAME);
    }
    created[toEnvName(name)] = key;
  }
  for (const [key, text] of outcome) {
    if (text === false && !written.has(toFileName(store.locate!(key) ?? '')))
      store.write(key, null);
  }

  const wanted = new Map(Object.entries(env).map(([name, text]) => [toFileName(name), text!]));
  const refuseText = (name: string): never =>
    refuse(
      written.get(name) ?? changes[0]!.key,
      'no kind of quotes lets dotenv read this change back exactly; encode the text, as Base64 say, or keep it in another store',
    );
  const text = edit(before, wanted, refuseText);
  let variables: Variables;
  try {
    variables = text === before.text ? before : variablesOf(text, source);
  } catch {
    return refuseText('');
  }
  // A quote after a backslash can reach into later lines.
  for (const name of [...wanted.keys(), ...variables.byName.keys()]) {
    if (variables.byName.get(name)?.value.text !== wanted.get(name)) refuseText(name);
  }
  const reopened = environmentOf(variables, naming).store;
  for (const [key, expected] of outcome) {
    if (expected !== false && reopened.read(key) !== expected) {
      refuse(key, 'the name of its variable would mean another key; rename it, or add an alias');
    }
  }
  return { variables, created };
}
