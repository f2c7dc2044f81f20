import { shareInstances } from '../copies.ts';
import { messageOf } from './config-error.ts';
import { maskPasswords } from './mask.ts';

/** Why a built-in parser cannot read a text. The message continues a sentence that quotes it. */
export class Refusal extends Error {
  /** The part of the message that gives away nothing of the text, and so is shown for a secret. */
  declare readonly reason: string;

  static {
    shareInstances('Refusal', this);
  }

  /** `advice` is for a hint that is made from the text, such as `; write 30s`. */
  constructor(reason: string, advice = '') {
    super(reason + advice);
    this.reason = reason;
  }
}

/** Whether text that is not of its type may hold a password, as a URL that does not parse can. */
export function mayHoldPassword(text: string): boolean {
  return maskPasswords(text) !== text || /^[^:]*:.*@/s.test(text);
}

/**
 * Says why `value` was refused. Of a secret it gives nothing away, not even what a custom parser
 * or a validator said, since those quote their input.
 */
export function whyRefused(error: unknown, type: string, value: unknown, secret?: boolean): string {
  const text = typeof value === 'object' ? '' : String(value);
  const { reason, message } =
    error instanceof Refusal
      ? error
      : new Refusal(`is not a valid ${type}`, `: ${messageOf(error)}`);
  if (secret || mayHoldPassword(text)) return `the secret ${reason}`;
  // Some member of JSON text may be a secret.
  if (/^\s*[[{]\s*[{"]/.test(text)) return `the text ${reason}`;
  const subject = typeof value === 'object' ? 'the value' : JSON.stringify(text.slice(0, 200));
  return `${subject} ${maskPasswords(message)}`;
}
