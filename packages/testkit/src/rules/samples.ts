import { splitKey, type StoreChange } from '@confstack/core';
import type { Entries } from '../trial/subject.ts';

/** Text that every store must hold. Much of it tempts a store to guess a type. */
export const plain: Entries = {
  word: 'Hello',
  words: 'two words',
  zip: '007',
  version: '1.10',
  big: '9007199254740993',
  flag: 'TRUE',
  nothing: 'null',
};

/** Keys of groups and lists. */
export const nested: Entries = {
  'db.host': 'alpha',
  'db.pool.size': '5',
  'ports.$l': '2',
  'ports[0]': '80',
  'ports[1]': '443',
  'users[0].name': 'first',
  'users[1].name': 'second',
  'grid[0][0]': 'corner',
};

/** Keys that start with other keys. */
export const prefixes: Entries = {
  log: 'on',
  'log.level': 'debug',
  'log.level.http': 'warn',
  logo: 'round',
};

/** Text that a store must hold exactly or else refuse, by kind. */
export const awkwardTexts: Readonly<Record<string, readonly string[]>> = {
  spaces: [' before', 'after ', ' ', 'a  b\tc'],
  quotes: ['"double"', "'single'", '"a" "b"', `it's "half`, '"""', '`back`'],
  punctuation: [
    'a;b ;c',
    '#a #b',
    '=a=b==',
    'C:\\new\\table\\',
    '${HOME} $PATH %PATH% $&',
    '[a]',
    '{"a":1}',
    '<a>&amp;',
    '--a /* b */ // c',
  ],
  'line breaks': ['a\nb', 'a\r\nb\rc', '\na\n', 'a\n[extra]\nextra=1', 'a\u2028b', 'a\0b'],
  'non-Latin scripts': ['Привет Γειά', '設定 설정', 'إعداد', '🔑 e\u0301 é €'],
  'long values': [`${'0123456789'.repeat(7000)}.`],
};

/** Keys, such as a record's names make, that a store must hold exactly or else refuse. */
export const awkwardKeys: readonly string[] = [
  'names.two words',
  'names.a=b',
  'names.#a;b',
  'names."a"',
  'names.a]b',
  'names.a\nb',
  'names.https://example.com/a',
  'names.ключ',
];

/** One step of a batch, for a key whose segments hold no dots. */
export function change(key: string, text: string | null, more?: Partial<StoreChange>): StoreChange {
  return { key, path: splitKey(key), text, type: 'string', ...more };
}

/** Whether `value` is text that is not empty. */
export const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
