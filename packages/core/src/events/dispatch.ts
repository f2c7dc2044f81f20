import { warn, type Engine, type EngineEvent, type Subscriber } from '../resolving/engine.ts';

/** Those who hear the events of `engine`. An event that one of them causes waits its turn. */
export function subscribersOf(engine: Engine): Set<Subscriber> {
  if (!engine.subscribers) {
    const queue: EngineEvent[] = [];
    engine.notify = (event) => {
      // Every refresh reports its outcome, which is mostly that there was no error.
      if (!event.changes && !event.error) return;
      if (queue.push(event) > 1) return;
      for (const next of queue) {
        const answers = [...engine.subscribers!].map((subscriber) => subscriber(next));
        if (!answers.includes(true)) warn(next);
      }
      queue.length = 0;
    };
  }
  return (engine.subscribers ??= new Set());
}
