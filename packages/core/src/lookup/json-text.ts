import { joinKey, LENGTH, MAX_DEPTH, splitKey, type KeyPath } from '../keys/grammar.ts';
import type { StoreEntry } from '../store/store.ts';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;

/**
 * What the JSON in `text` holds when it stands at `key`, or `undefined` if it is not JSON. It goes
 * by tokens, since `JSON.parse` would round numbers and reorder names.
 */
export function jsonEntries(text: string, key: string): StoreEntry[] | undefined {
  const entries: StoreEntry[] = [];
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;

  function readValue(path: KeyPath): void {
    if (path.length > MAX_DEPTH) throw new RangeError('nested too deeply');
    const token = tokens[at++]!;
    const add = (kind: StoreEntry['kind'], text?: string, own = path): number =>
      entries.push({ key: joinKey(own), path: own, kind, text });
    if (token === '{') {
      add('object');
      while (tokens[at] !== '}') readValue([...path, JSON.parse(tokens[at++]!) as string]);
      at++;
    } else if (token === '[') {
      add('list');
      let length = 0;
      while (tokens[at] !== ']') readValue([...path, length++]);
      add('number', String(length), [...path, LENGTH]);
      at++;
    } else if (token === 'null') add('null');
    else if (token.startsWith('"')) add('text', JSON.parse(token) as string);
    else add(/^[tf]/.test(token) ? 'boolean' : 'number', token);
  }

  try {
    JSON.parse(text);
    readValue(splitKey(key));
    return entries;
  } catch {
    return undefined;
  }
}
