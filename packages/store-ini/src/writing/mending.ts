import { type IConfigStore, splitKey, type StoreChange } from '@confstack/core';

/**
 * A file store passes over a write of the text that a key has. A line that its program refuses needs
 * that very write, so here it first gets another text, within the same save.
 */
export function mending(store: IConfigStore): IConfigStore {
  const isRefused = (key: string): boolean =>
    store.warningsFor!(key).some(({ code }) => code === 'REFUSED_LINE');
  const steps = (change: StoreChange): StoreChange[] =>
    change.text !== null && !change.elements && isRefused(change.key)
      ? [{ ...change, text: change.text === '0' ? '1' : '0' }, change]
      : [change];
  return {
    ...store,
    writeMany: (changes, undoWith) => store.writeMany!(changes.flatMap(steps), undoWith),
    write(key, text) {
      if (!isRefused(key)) return store.write(key, text);
      store.writeMany!(steps({ key, path: splitKey(key), text, type: 'string' }));
    },
  };
}
