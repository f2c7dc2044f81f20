import type { ConfigError } from '../errors/config-error.ts';
import { foreignError } from '../errors/foreign-error.ts';
import { touch, type Change, type Engine, type Setting } from './engine.ts';
import { newReading, readingError, type Reading } from './reading.ts';
import type { Resolved } from './resolved.ts';

/** Reads `settings` again. Either all take their new values, or none does and an error returns. */
export function refresh(
  engine: Engine,
  settings: Iterable<Setting>,
  reloaded?: boolean,
  reading: Reading = newReading(engine.readers),
): ConfigError | undefined {
  const changes: Change[] = [];
  for (const setting of new Set(settings)) {
    const known = reading.problems.length;
    const next = setting.shape.read(setting.key, reading);
    if (reading.problems.length > known) continue;
    setting.readAt = Date.now();
    if (next.id === setting.resolved?.id && next.secret === setting.resolved.secret)
      engine.stale.delete(setting);
    else changes.push([setting, next, setting.resolved]);
  }
  if (reading.problems.length) return readingError(reading);
  for (const [setting, next] of changes) {
    setting.resolved = next;
    engine.stale.delete(setting);
  }
  engine.notify({ changes, reloaded });
}

/** Keeps the cache true to every store that announces its changes. */
export function follow(engine: Engine): void {
  engine.unsubscribes = engine.readers.map((store) =>
    store.subscribe?.(({ keys, error } = {}) => {
      if (engine.disposed) return;
      if (error) return engine.notify({ error: foreignError(store, error) });
      touch(engine, keys);
      if (!engine.busy) engine.notify({ error: refresh(engine, engine.stale, true) });
    }),
  );
}

/** The value of `setting`, after asking the stores if some cannot announce their changes. */
export function current(engine: Engine, setting: Setting): Resolved {
  // The clock may have been set back. With no `cacheFor`, no age is young enough.
  if (
    engine.live &&
    !engine.disposed &&
    !(Math.abs(Date.now() - setting.readAt!) < engine.options.cacheFor!)
  ) {
    const heldBack = engine.stale.has(setting);
    const error = refresh(engine, heldBack ? engine.stale : [setting]);
    if (error && !heldBack) throw error;
  }
  return setting.resolved;
}
