/**
 * Each start of `key` that ends at a word's end, without its punctuation, from `''` to the whole.
 * `db.maxConnections`, `db.max-connections` and `DB_MAX_CONNECTIONS` all end in the same text.
 */
export function loosePrefixes(key: string): string[] {
  let prefix = '';
  return `.${key}`.split(/[-_ .:[\]]/).map((word) => (prefix += word.toUpperCase()));
}
