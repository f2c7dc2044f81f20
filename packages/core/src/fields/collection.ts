import { placeOf, type Place } from '../keys/path.ts';
import { newReading } from '../resolving/reading.ts';
import type { Resolved } from '../resolving/resolved.ts';
import type { Encoding, Shape } from '../resolving/shape.ts';
import type { CompiledSetting, Options, Scope } from '../schema/definition.ts';
import { standIn } from '../store/stand-in.ts';
import type { StoreChange } from '../store/store-change.ts';
import { sourceOf } from '../store/store-name.ts';
import { planMany, replacing } from '../writing/replace.ts';
import { validate, whyNot, whyRequired } from './checks.ts';

/**
 * Adds `default`, `required` and `validate` to a list or record. `readStored` gives what the stores
 * have, which may be nothing, and `encodeGiven` the changes for a value that is not `null`.
 */
export function collectionShape(
  type: 'list' | 'record',
  item: Shape,
  options: Options,
  scope: Scope,
  readStored: Shape['read'],
  encodeGiven: Shape['encode'],
): CompiledSetting {
  let fallback: Resolved | undefined;

  const read: Shape['read'] = (key, reading) => {
    const { problems, taken } = reading;
    const known = problems.length;
    const start = taken.length;
    const resolved = readStored(key, reading);
    const first = taken[start];
    const refuse = (message: string): unknown =>
      problems.push({ key, message, source: first && sourceOf(first.store, first.key) });
    if (problems.length > known) return resolved;
    if (!first && fallback) return fallback;
    try {
      if (options.required && !resolved.parts!.length) {
        refuse(first ? 'is empty, but is required' : whyRequired(reading));
      } else if (first) {
        validate(options.validate, resolved.value);
      }
    } catch (error) {
      refuse(whyNot(error, type, resolved.value, resolved.secret || item.masked));
    }
    return resolved;
  };

  /** The changes for `value`, and what they read back as, which runs every check on them. */
  const tryOut = (value: unknown, place: Place, encoding: Encoding): [StoreChange[], Resolved?] => {
    const { problems, merge, origin, nested } = encoding;
    const known = problems.length;
    const changes = encodeGiven(value, place, { ...encoding, nested: true });
    if (nested || problems.length > known) return [changes];
    const kept = newReading(merge ? encoding.stores : []);
    readStored(place.key, kept);
    const secret = kept.taken.some(({ store }) => store.secret);
    const store = standIn([...kept.taken, ...changes], origin?.name ?? 'new value', secret);
    return [changes, read(place.key, { ...newReading([store]), problems })];
  };

  if (options.default === null) {
    if (!options.required) fallback = { value: null, id: null, show: () => null };
  } else if (options.default !== undefined) {
    const encoding = { ...newReading([]), problems: scope.problems, origin: { name: 'default' } };
    fallback = tryOut(options.default, placeOf(scope.key), encoding)[1];
  }

  return {
    type,
    secret: item.secret,
    masked: item.masked,
    item,
    options,
    read,
    declare: (key) => [
      { key, type },
      ...item.declare(key + (type === 'list' ? '[*]' : key ? '.*' : '*')),
    ],
    encode: (value, place, encoding) =>
      value === null ? replacing(place, type) : tryOut(value, place, encoding)[0],
    plan: planMany,
  };
}
