import { KeyMap } from '../keys/key-map.ts';
import { joinKey, placeBelow, type Place } from '../keys/path.ts';
import { newReading } from '../resolving/reading.ts';
import type { Plan, Shape } from '../resolving/shape.ts';
import type { StoreChange } from '../store/store-change.ts';
import type { IConfigStore } from '../store/store.ts';
import { undoOf } from './apply.ts';

/** The changes that put `content` in the place of all that is at or below `place`. */
export function replacing(place: Place, type: string, content: StoreChange[] = []): StoreChange[] {
  const set = content.filter(({ text }) => text !== null);
  return [{ ...place, text: null, type, below: true }, ...set];
}

/** The `plan` of a shape that spans many keys. A store that is no `target` only loses old ones. */
export function planMany(
  this: Shape,
  changes: readonly StoreChange[],
  key: string,
  store: IConfigStore,
  target: boolean,
): Plan {
  const types = store.canRead && changes.some(({ below }) => below) && typesIn(this, key, store);
  let cleared: StoreChange | undefined;
  const plans = changes.map((change): Plan => {
    if (!change.below) {
      // Clearing again undoes all that was put in the cleared place.
      const covered = cleared?.path.every((each, i) => each === change.path[i]);
      return target ? [[change], covered ? [] : undoOf(store, change)] : [[], []];
    }
    const rests = types ? ['', ...types.keys(change.key)] : [];
    // Keys below need not be this value's: `hosts.timeout` beside the list `hosts`, or those of
    // the name `a.b` beside the name `a`.
    const own = rests.filter((rest) =>
      change.type === 'list'
        ? !/^[^[$]/.test(rest)
        : !rest ||
          change.key === key ||
          !this.hasLongerName?.(change.key.slice(key.length + 1), rest),
    );
    const old = own
      .map((rest) => placeBelow(change, rest))
      .flatMap((at) =>
        undoOf(store, { ...at, text: null, type: (types && types.get(at.key)) || 'string' }),
      )
      .filter(({ text }) => text !== null);
    if (!store.writeMany || own.length < rests.length) {
      return [old.map((each) => ({ ...each, text: null })), old];
    }
    cleared = change;
    return [[change], types ? [change, ...old] : []];
  });
  return [plans.flatMap((plan) => plan[0]), plans.flatMap((plan) => plan[1])];
}

/** Each key that `store` has at or below `key`, with its type as far as `shape` knows it. */
function typesIn(shape: Shape, key: string, store: IConfigStore): KeyMap {
  const types = new KeyMap(store.keys?.(key).map((rest) => [joinKey(key, rest), 'string']));
  // Reading also finds the keys of a store that cannot list them. The second pass hides what
  // states the list, and so reaches the elements that are left over past its end.
  const read = (at: string): unknown => (at === key || at === `${key}.$l` ? null : store.read(at));
  const reading = newReading([store]);
  shape.read(key, reading);
  if (!store.keys) shape.read(key, { ...reading, stores: [{ read } as IConfigStore] });
  for (const taken of reading.taken) types.set(taken.key, taken.type);
  return types;
}
