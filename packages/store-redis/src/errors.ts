import { ConfigError } from '@confstack/core';
import { MARKER } from './revision.ts';

/** What is wrong, before it is known which keys and which store to name. */
export type Fault = readonly [code: string, message: string];

const MAX_NAMED_KEYS = 20;

/** The error for `fault`, with a line for each of the first `keys`. It has no `cause`, which could hold a secret. */
export function errorOf(
  [code, message]: Fault,
  source: string,
  keys: readonly string[] = [],
): ConfigError {
  const all = keys.length ? [...new Set(keys)] : [''];
  const problems = all.slice(0, MAX_NAMED_KEYS).map((key) => ({ key, message, source }));
  const more = all.length - problems.length;
  if (more) problems.push({ key: '', message: `the same goes for ${more} more keys`, source });
  return new ConfigError(code, problems);
}

/**
 * The first word of an error that Redis itself sent. The rest may quote what it was sent. Such an
 * error is known by that word, since a bundler may rename its class or hold two copies of it.
 */
export const replyCode = (error: unknown): string | undefined =>
  error instanceof Error && !('code' in error)
    ? /^[A-Z]{2,}(?= |$)/.exec(error.message)?.[0]
    : undefined;

/** Whether Redis turned a command down for good, rather than being away or not ready yet. */
export const isRefusal = (error: unknown): boolean =>
  ![undefined, 'LOADING', 'BUSY', 'MASTERDOWN'].includes(replyCode(error));

/** Redis could not be reached, or did not let the store in. */
export function unavailable(error?: unknown): Fault {
  const code = replyCode(error) ?? (error as { code?: unknown } | undefined)?.code;
  if (code === 'NOPERM') {
    return [
      'REDIS_REFUSED',
      'Redis refused the subscription (NOPERM); let the user run SUBSCRIBE on the channel <key>:changes, and SELECT if the database is not 0',
    ];
  }
  const reason = typeof code === 'string' && /^[A-Z_]+$/.test(code) ? code : 'no answer';
  return [
    'REDIS_UNAVAILABLE',
    `cannot reach Redis (${reason}); check that Redis 6 or later is running, and the client's address, database and credentials`,
  ];
}

/** What a reply with this `code` means. */
export function refusal(code: string, action: 'read' | 'write'): Fault {
  const undone = action === 'write' ? 'was not written, since ' : '';
  switch (code) {
    case 'EMPTY':
      return [
        'REDIS_EMPTY',
        `${undone}Redis has lost the hash, and the last values stay in use; restore it, or set its field ${MARKER} to 1 to accept what Redis holds now`,
      ];
    case 'LAYOUT':
      return [
        'REDIS_LAYOUT',
        `${undone}the field ${MARKER} names a layout other than version 1; upgrade @confstack/store-redis, or use another key`,
      ];
    case 'WRONGTYPE':
      return [
        action === 'write' ? 'REDIS_REFUSED' : 'WRONG_SHAPE',
        `${undone}the Redis key holds something other than a hash; use another key`,
      ];
    default:
      return [
        'REDIS_REFUSED',
        `Redis refused the ${action} (${code}); check the user's permissions, and that the server is a primary with memory to spare`,
      ];
  }
}

/** A write that never reached Redis. */
export const NOT_SENT: Fault = [
  'REDIS_UNAVAILABLE',
  'was not written, since Redis was away for too long; write it again when Redis is back',
];

/** A write that was sent and never answered. */
export const NOT_ANSWERED: Fault = [
  'REDIS_UNAVAILABLE',
  'the outcome of the write is unknown, since Redis did not answer; check the value when Redis is back',
];

/** A field, or its text, that is not UTF-8. */
export const NOT_TEXT: Fault = [
  'SYNTAX_ERROR',
  'is not UTF-8 text; set the field again, or delete it',
];
