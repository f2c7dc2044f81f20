const LONGEST = 120;

/** A value as a failure shows it: on one line, with long text cut short. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    if (value.length <= LONGEST) return JSON.stringify(value);
    return `${JSON.stringify(value.slice(0, 40))}... (${value.length} characters)`;
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null || isError(value)) return String(value);
  if (isPromise(value)) return 'a promise';
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  return showMembers(value);
}

/** Whether `await` would wait for `value`. */
export function isPromise(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

// Under Jest, the errors of Node itself come from another realm, and fail `instanceof`.
const isError = (value: object): boolean =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';

// One level only: what a faulty store hands back may well refer to itself.
function showMembers(value: object): string {
  const brief = (member: unknown): string =>
    typeof member === 'object' && member !== null && !Array.isArray(member)
      ? '{...}'
      : show(member);
  const members = Object.entries(value).map(([key, member]) => `${show(key)}: ${brief(member)}`);
  return members.length ? `{ ${members.join(', ')} }` : '{}';
}
