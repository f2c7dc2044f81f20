import { normalizeKey } from '@confstack/core';

/** Where a camel-case word starts: `max|Connections`, `base|URL|Path`. */
export const HUMP: RegExp = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;

/** A key without its letter case and punctuation: what all of its spellings have in common. */
export const squash = (key: string): string => normalizeKey(key).replace(/[-_ .[\]]/g, '');
