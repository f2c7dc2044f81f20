/** Whether `value` is an object of names, and not an array or an instance such as a `Map`. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return {}.toString.call(value) === '[object Object]';
}
