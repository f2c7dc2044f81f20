/** The form in which two keys are compared: lower case, with `.` for `:`. */
export function normalizeKey(key: string): string {
  // Lower-casing picks one of two sigmas by what follows it, and a key must agree with its prefix.
  return key.toLowerCase().replace(/:/g, '.').replace(/ς/g, 'σ');
}
