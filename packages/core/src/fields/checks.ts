import { messageOf } from '../errors/fault.ts';
import { Refusal } from '../parsers/refusal.ts';
import type { Reading } from '../resolving/reading.ts';
import type { StandardSchema } from '../schema/options.ts';
import { maskPasswords } from '../errors/mask.ts';
import { nameOf } from '../store/store-name.ts';

interface Verdict {
  readonly issues?: readonly { readonly message: string }[];
  readonly then?: unknown;
}

/** Throws unless `value` passes the field's `validate`. */
export function validate(schema: StandardSchema | undefined, value: unknown): void {
  const { then, issues } = (schema?.['~standard'].validate(value) ?? {}) as Verdict;
  if (then) throw new Refusal('needs a synchronous validate');
  if (issues) throw new Error(issues.map(messageOf).join('; '));
}

/**
 * Says why a value was refused. Of a secret it gives nothing away, not even what a custom parser
 * or a validator said, since those quote their input.
 */
export function whyNot(error: unknown, type: string, value: unknown, secret?: boolean): string {
  const text = typeof value === 'object' ? '' : String(value);
  const { reason, message } =
    error instanceof Refusal
      ? error
      : new Refusal(`is not a valid ${type}`, `: ${messageOf(error)}`);
  // A URL that does not parse can still hold a password.
  if (secret || maskPasswords(text) !== text || /^[^:]*:.*@/s.test(text)) {
    return `the secret ${reason}`;
  }
  const subject = typeof value === 'object' ? 'the value' : JSON.stringify(text.slice(0, 200));
  return `${subject} ${maskPasswords(message)}`;
}

/** Says that a setting has to be set, and where it was looked for. */
export function whyRequired({ stores }: Reading): string {
  return `is required, and not set in: ${stores.map(nameOf).join(', ') || 'any store'}`;
}
