import { ConfigError } from '../errors/config-error.ts';
import { fault } from '../errors/fault.ts';
import { touch, type Engine, type EngineEvent } from '../resolving/engine.ts';
import { nodeOf } from '../resolving/group-node.ts';
import { refresh } from '../resolving/refresh.ts';
import { foreignError } from '../errors/foreign-error.ts';
import { subscribersOf } from './dispatch.ts';

/**
 * Has every store read its source again. Local stores are done when it returns; the promise is for
 * remote ones. If anything is invalid, every setting keeps its last good value, the error goes to
 * `onError`, and the promise rejects, which never ends the process.
 */
export function reload(config: object): Promise<void> {
  const promise = reloadStores(nodeOf(config).engine);
  promise.catch(() => {});
  return promise;
}

/** Resolves when remote stores have confirmed all writes, and rejects if one was refused. */
export function flush(config: object): Promise<void> {
  return finish(nodeOf(config).engine, 'flush');
}

/** Disposes every store, once. Afterwards reads give the last values, and writes throw. */
export function dispose(config: object): Promise<void> {
  const { engine } = nodeOf(config);
  if (!engine.disposed) {
    // Set first, so that nothing a store announces while it closes is taken up.
    engine.disposed = Promise.resolve();
    for (const unsubscribe of engine.unsubscribes!) unsubscribe?.();
    engine.disposed = finish(engine, 'dispose');
    engine.disposed.catch((error: ConfigError) => engine.notify({ error }));
  }
  return engine.disposed;
}

async function reloadStores(engine: Engine): Promise<void> {
  if (engine.disposed) throw fault('DISPOSED', 'cannot reload after dispose()');
  // What the stores cause by their own events is not announced a second time.
  const seen: EngineEvent[] = [];
  const watch = (event: EngineEvent): number => seen.push(event);
  subscribersOf(engine).add(watch);
  const errors: ConfigError[] = [];
  engine.busy++;
  const pending = eachStore(engine, 'reload', errors);
  engine.busy--;
  const takeUp = (reloaded: boolean): ConfigError | undefined => {
    const reported = seen.find(({ error }) => error && error.code !== 'LISTENER_FAILED')?.error;
    const error = joined(errors);
    if (error && error.message !== reported?.message) engine.notify({ error });
    if (error ?? reported) return error ?? reported;
    touch(engine);
    const invalid = refresh(engine, engine.stale, reloaded);
    engine.notify({ error: invalid });
    return invalid;
  };

  try {
    let error = takeUp(!pending.length);
    if (pending.length) {
      await Promise.all(pending);
      if (!engine.disposed) error ??= takeUp(!seen.some(({ reloaded }) => reloaded));
    }
    if (error) throw error;
  } finally {
    subscribersOf(engine).delete(watch);
  }
}

/**
 * Calls `method` of every store, whatever the ones before it threw. What they throw or reject with
 * goes to `errors`. Gives the promises of the remote ones.
 */
function eachStore(
  { stores }: Engine,
  method: 'reload' | 'flush' | 'dispose',
  errors: ConfigError[],
): Promise<unknown>[] {
  return [...new Set(stores)].flatMap((store) => {
    const note = (error: unknown): number => errors.push(foreignError(store, error));
    try {
      const result = store[method]?.() as Promise<void> | undefined;
      if (result?.then) return result.then(undefined, note);
    } catch (error) {
      note(error);
    }
    return [];
  });
}

async function finish(engine: Engine, method: 'flush' | 'dispose'): Promise<void> {
  const errors: ConfigError[] = [];
  await Promise.all(eachStore(engine, method, errors));
  if (errors.length) throw joined(errors);
}

function joined(errors: readonly ConfigError[]): ConfigError | undefined {
  const problems = errors.flatMap((error) => error.problems);
  return errors.length > 1 ? new ConfigError(errors[0]!.code, problems) : errors[0];
}
