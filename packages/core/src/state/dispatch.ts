import { shared } from '../copies.ts';
import { printError, type Engine, type EngineEvent } from './engine.ts';

/** It never throws. By returning `true` it says that it has dealt with the event's error. */
export type Subscriber = (event: EngineEvent) => unknown;

const subscribed = /* @__PURE__ */ shared('subscribed', new WeakMap<Engine, Set<Subscriber>>());

/** Those who hear the events of `engine`. An event that one of them causes waits its turn. */
export function subscribersOf(engine: Engine): Set<Subscriber> {
  const known = subscribed.get(engine);
  if (known) return known;
  const subscribers = new Set<Subscriber>();
  const queue: EngineEvent[] = [];
  engine.notify = (event) => {
    // Every transaction reports its outcome, which is mostly that there was no error.
    if (!event.changes && !event.error) return;
    queue.push(event);
    if (queue.length > 1) return;
    for (const next of queue) {
      const answers = [...subscribers].map((subscriber) => subscriber(next));
      if (!answers.includes(true)) printError(next);
    }
    queue.length = 0;
  };
  subscribed.set(engine, subscribers);
  return subscribers;
}
