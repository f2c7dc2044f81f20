import {
  ConfigError,
  DeclaredKeys,
  type DeclaredSegment,
  type DeclaredSetting,
  type IConfigStore,
  type StoreEvent,
  storeListeners,
} from '@confstack/core';
import type { FileOptions } from '@confstack/store-file';
import { declare } from './declared.ts';
import type { Element } from './element.ts';
import { fileSet, type Include } from './file-set.ts';
import { Findings } from './findings.ts';

/** Finds the keys in the tree below `root`. */
export type Reader = (
  root: Element,
  found: Findings,
  declared: DeclaredSegment,
  include: Include,
) => void;

/** The read-only store of what `reader` finds in the file at `path` and in those it includes. */
export function treeStore(
  path: string | URL,
  options: FileOptions | undefined,
  reader: Reader,
  nameOf: (key: string) => string,
): IConfigStore {
  const name = String(path);
  const files = fileSet(path, options, takeUpSave);
  const looseKeys = new DeclaredKeys();
  const declared = new Map<string, DeclaredSetting>();
  const { subscribe, tell } = storeListeners((count) =>
    files.follow(count > 0 && !!options?.watch),
  );
  // Whether the latest reading failed, so that the next good one is news even if it is the same.
  let isFailing = false;
  // The last good trees, which a further schema is laid over even while a file is broken.
  let trees: { root: Element | undefined; included: Map<Element, Element | undefined> } | undefined;
  let current: { found: Findings; view: ReturnType<Findings['view']> } | undefined;

  /** Takes up all that `root` holds, or throws and takes up nothing. Returns whether it differs. */
  function adopt(root: Element | undefined, include: Include): boolean {
    const found = new Findings();
    const included = new Map<Element, Element | undefined>();
    if (root) {
      reader(root, found, looseKeys.root, (from, target, optional) => {
        included.set(from, include(from, target, optional));
        return included.get(from);
      });
    }
    const view = found.view();
    view.prepare([...declared.values()]);
    const differs = !current?.found.equals(found);
    [trees, current] = [
      { root, included },
      { found, view },
    ];
    return differs;
  }

  function open(): ReturnType<Findings['view']> {
    if (!current) files.read(adopt);
    return current!.view;
  }

  function takeUpSave(): void {
    let event: StoreEvent;
    try {
      event = files.read(adopt) ? {} : { keys: [] };
    } catch (error) {
      event = { error };
    }
    isFailing = 'error' in event;
    tell(event);
  }

  function reload(): void {
    files.forget();
    const wasFailing = isFailing;
    isFailing = true;
    const differs = files.read(adopt);
    isFailing = false;
    if (differs || wasFailing) tell(differs ? {} : { keys: [] });
  }

  /** For callers that have no use for the reason, which `read` gives. */
  function tryToOpen(): ReturnType<Findings['view']> | undefined {
    try {
      return open();
    } catch {
      return undefined;
    }
  }

  return {
    name,
    canRead: true,
    canWrite: false,
    read: (key) => open().read(key),
    keys: (prefix) => open().keys(prefix),
    entriesAt: (prefix) => open().entriesAt(prefix),
    namesFor: (key) => [{ kind: 'key', name: nameOf(key) }],
    locate: (key) => tryToOpen()?.locate(key),
    write() {
      const message = 'this store cannot be written to';
      throw new ConfigError('READ_ONLY', [{ key: '', message, source: name }]);
    },
    prepare(settings) {
      const fresh = settings.filter(({ key, type }) => declared.get(key)?.type !== type);
      for (const setting of fresh) declared.set(setting.key, setting);
      declare(looseKeys, fresh);
      if (!trees) return reload();
      const { root, included } = trees;
      if (fresh.length && adopt(root, (from) => included.get(from))) tell({});
    },
    reload,
    subscribe(listener) {
      // A save can only be told against an earlier reading.
      if (options?.watch) tryToOpen();
      return subscribe(listener);
    },
    dispose: () => files.follow(false),
  };
}
