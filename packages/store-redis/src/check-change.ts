import { normalizeKey } from '@confstack/core';
import type { Change } from './batch.ts';
import { errorOf } from './errors.ts';
import { MARKER } from './revision.ts';

/** Gives a copy of a change that Redis can hold, or throws. */
export function checkChange({ key, text, below }: Change, source: string): Change {
  if (typeof key !== 'string') throw errorOf(['INVALID_ARGUMENT', 'a key must be text'], source);
  const refuse = (code: string, message: string): never => {
    throw errorOf([code, message], source, [key]);
  };
  if (typeof text !== 'string' && text !== null) {
    refuse(
      'INVALID_ARGUMENT',
      `cannot be set to a value of type ${typeof text}; write text, or null to delete`,
    );
  }
  if (normalizeKey(key) === MARKER) refuse('CANNOT_STORE', 'is a reserved field; use another key');
  if (/\p{Surrogate}/u.test(`${key} ${text}`)) {
    refuse(
      'CANNOT_STORE',
      'holds half of a surrogate pair, which UTF-8 cannot; write whole characters',
    );
  }
  return below ? { key, text, below } : { key, text };
}
