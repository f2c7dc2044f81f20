import { dotenvFile, type DotenvOptions } from '@confstack/store-dotenv';
import { rawLines, variableOn } from './raw-text.ts';
import type { Store } from './settings-file.ts';

/** A .env file as a flat store, whose keys are the variables' own names: `A_0`, not `A[0]`. */
export function variablesStore(path: string, options: DotenvOptions): Store {
  const store = dotenvFile(path, options) as Store;

  function names(): string[] {
    if (!store.keys('').length) return [];
    return rawLines(path, options.encoding).flatMap((line, index) => {
      const name = variableOn(line);
      if (!name) return [];
      // The store tells an assignment that counts from a hidden one, or a line inside a value.
      const key = name.replace(/__LENGTH_$/, () => '.$l');
      return store.locate(key) === `${path}:${index + 1}` ? [key] : [];
    });
  }

  return {
    ...store,
    keys: (prefix) => (prefix ? [] : names()),
    writeMany(changes) {
      // A delete takes every spelling, but `http_proxy` must not take `HTTP_PROXY` with it.
      const all = names();
      const others = all.filter((name) => !changes.some(({ key }) => key === name));
      if (others.length === all.length) return store.writeMany!(changes);
      const aliases = Object.fromEntries(others.map((name) => [name, `#${name}`]));
      dotenvFile(path, { ...options, aliases }).writeMany!(changes);
    },
  };
}
