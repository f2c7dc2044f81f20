import type { ConfigError } from '../errors/config-error.ts';
import { fault } from '../errors/fault.ts';
import { foreignError } from '../errors/foreign-error.ts';
import { warn, type EngineEvent } from '../resolving/engine.ts';
import { nodeOf, settingsIn } from '../resolving/group-node.ts';

import { showAs } from '../errors/mask.ts';
import { subscribersOf } from './dispatch.ts';

/** A setting's new value. Printing the event masks secrets; reading its properties does not. */
export interface ChangeEvent {
  readonly key: string;
  readonly value: unknown;
  readonly previous: unknown;
}

/**
 * Calls `listener` once for each setting of a configuration or a group whose value really changed,
 * after all new values are in place. Returns the function that unsubscribes.
 */
export function onChange(config: object, listener: (change: ChangeEvent) => unknown): () => void {
  const own = new Set(settingsIn(nodeOf(config)));
  return listen(config, listener, ({ changes = [] }, call) => {
    for (const [setting, next, last] of changes) {
      if (!own.has(setting) || next.id === last.id) continue;
      const { key } = setting;
      const event = showAs({ key, value: next.value, previous: last.value }, (json) => ({
        key,
        value: next.show(json),
        previous: last.show(json),
      }));
      call(() => listener(event), next.secret || last.secret || setting.shape.masked);
    }
  });
}

/** Calls `listener` after every successful reload. Returns the function that unsubscribes. */
export function onReload(config: object, listener: () => unknown): () => void {
  return listen(config, listener, ({ reloaded }, call) => {
    if (reloaded) call(listener);
  });
}

/**
 * Calls `listener` with each error that had no caller to throw to, in the place of `console.warn`.
 * Returns the function that unsubscribes.
 */
export function onError(config: object, listener: (error: ConfigError) => unknown): () => void {
  return listen(config, listener, ({ error }, call) => {
    if (error) call(() => listener(error));
    return true;
  });
}

type Call = (action: () => unknown, secret?: boolean) => void;

function listen(
  config: object,
  listener: unknown,
  handle: (event: EngineEvent, call: Call) => unknown,
): () => void {
  if (typeof listener !== 'function')
    throw fault('INVALID_ARGUMENT', 'the listener is not a function');
  const { engine } = nodeOf(config);
  const subscribers = subscribersOf(engine);
  const subscription = (event: EngineEvent): unknown =>
    handle(event, (action, secret) => {
      const report = (thrown: unknown): void => {
        const error = foreignError({ name: 'listener' }, thrown, 'LISTENER_FAILED', secret);
        // Telling a failing error listener of its own failure would never end.
        if (event.error) warn({ error });
        else engine.notify({ error });
      };
      try {
        const result = subscribers.has(subscription) && action();
        if (result) Promise.resolve(result).catch(report);
      } catch (thrown) {
        report(thrown);
      }
    });
  subscribers.add(subscription);
  return () => void subscribers.delete(subscription);
}
