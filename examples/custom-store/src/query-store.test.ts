import type { IConfigStore } from '@confstack/core';
import { describeStore } from '@confstack/testkit';
import { describe, expect, it } from 'vitest';
import { queryStore } from './query-store.ts';

const urls = new WeakMap<IConfigStore, URL>();

function open(address: string): IConfigStore {
  const url = new URL(address);
  const store = queryStore(url);
  urls.set(store, url);
  return store;
}

describeStore(
  'queryStore',
  { describe, it },
  {
    create: (entries) => open(`https://example.com/?${new URLSearchParams(entries)}`),
    expects: ['canRead', 'canWrite'],
    reopen: (store) => open(String(urls.get(store))),
  },
);

it('keeps the spelling of a name, and drops its repeats', () => {
  const url = new URL('https://example.com/?Theme=light&page=2&THEME=blue');
  queryStore(url).write('theme', 'dark');
  expect(url.search).toBe('?Theme=dark&page=2');
});
