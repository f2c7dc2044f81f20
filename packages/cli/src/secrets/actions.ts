import { counted } from '../output/counted.ts';
import { type JsonOption, printData, printNote, valueLines } from '../output/print.ts';
import { tableLines } from '../output/table.ts';
import { refusePair, UsageError } from '../usage-error.ts';
import { openSecrets, type Secrets, type Target } from './open.ts';

/** Saves a secret. With no `value`, it comes from standard input or a prompt. */
export async function set(name: string, value: string | undefined, target: Target): Promise<void> {
  if (!name.trim()) throw new UsageError('the name is empty; give a key such as db.password');
  refusePair(name);
  const secrets = openSecrets(target);
  // If the secrets cannot be opened, say so before anyone types a value.
  secrets.read(name);
  secrets.write(name, value ?? (await (await import('../input/read-value.ts')).readValue(name)));
  printNote(`Saved ${name}.`);
}

/** Prints one secret's value. */
export function get(name: string, options: Target & JsonOption): void {
  const value = valueOf(openSecrets(options), name);
  printData({ name, value }, options, () => valueLines(value));
}

/** Prints the names, and with `reveal` the values. */
export function list(options: Target & JsonOption & { readonly reveal?: boolean }): void {
  const secrets = openSecrets(options);
  const entries = secrets
    .keys('')
    .map((name) => ({ name, value: options.reveal ? valueOf(secrets, name) : undefined }));
  printData(entries, options, () =>
    tableLines(entries.map(({ name, value }) => [name, value ?? ''])),
  );
  if (!entries.length && !options.json) printNote('There are no secrets.');
}

/** Deletes one secret. */
export function remove(name: string, target: Target): void {
  const secrets = openSecrets(target);
  valueOf(secrets, name);
  secrets.write(name, null);
  printNote(`Removed ${name}.`);
}

/** Deletes every secret, in one write. */
export function clear(target: Target): void {
  const secrets = openSecrets(target);
  const changes = secrets.keys('').map((key) => ({ key, path: [key], text: null, type: 'string' }));
  if (changes.length) secrets.writeMany(changes);
  printNote(`Removed ${counted(changes.length, 'secret')}.`);
}

function valueOf(secrets: Secrets, name: string): string {
  const value = secrets.read(name);
  if (typeof value === 'string') return value;
  refusePair(name);
  throw new Error(`no secret is named "${name}"; confstack secrets list shows the names`);
}
